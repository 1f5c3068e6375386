"""Tells OpenQASM from the other languages, and one version from the other, without a parser."""

from __future__ import annotations

import re

from libcqasm.base.source import Source

_BLANK = r"(?:\s|//[^\n]*|/\*.*?\*/)*+"
_VERSION_LINE = rf"{_BLANK}(?i:OPENQASM)\b{_BLANK}([0-9]{{0,9}})"
_FIRST_WORDS = (
    "include|gate|def|qreg|creg|qubit|bit|bool|int|uint|float|angle|complex|array|duration"
    "|const|input|output|pragma|#pragma|defcalgrammar|extern|stretch"
)


def openqasm_version(source: Source) -> int | None:
    """The version of OpenQASM to read the source as, or None if it seems to be something else.

    The version line is optional. Without it the statements must end in semicolons, and
    a cQASM file that only lacks its own version line is still told so.
    """
    text, name = source.text, source.name.lower()
    if line := re.match(_VERSION_LINE, text, re.S):
        return 2 if line[1] == "2" else 3
    if name.endswith(".cq") or not re.search(r"(?m);[ \t}]*(?://.*)?$", text):
        return None
    if name.endswith((".qasm", ".qasm3")) or re.match(rf"{_BLANK}(?:{_FIRST_WORDS})\b", text, re.S):
        return 2 if re.match(rf'{_BLANK}include\s*"qelib1\.inc"', text, re.S) else 3
    return None
