"""Recognises what people give in place of a gate definition file, and says how to get one."""

from __future__ import annotations

import re
from typing import Any

from libcqasm.base.diagnostics import error
from libcqasm.base.source import Source, Span

_SAVE = "`json.dump(backend.properties().to_dict(), file, default=str)` saves IBM's calibration"
# How the text starts, what it is then, and the hint.
_NOT_JSON = (
    (r"[^\n{\[]*\bT1\b", "a table of calibrations, which cannot be read", _SAVE),
    (r"\{\s*'", "a printed Python dictionary, not JSON", "write it with `json.dump`"),
    (r"<", "a web page or XML, not JSON", "download the raw file"),
    (r"(?:---\s+)?\w+:\s", "not JSON, and YAML cannot be read", None),
)


def refuse_other_text(source: Source) -> None:
    """Raise `CqasmError` if a file that is not JSON is of a kind that we know."""
    start = len(source.text) - len(source.text.lstrip())
    for pattern, what, hint in _NOT_JSON:
        if re.compile(pattern).match(source.text, start):
            raise error(Span(source, start, start + 1), f"this is {what}", hint)


def refuse_wrapped(source: Source, document: Any) -> None:
    """Raise `CqasmError` if a file holds its contents inside another value."""
    span = Span(source, 0, 1)
    if isinstance(document, str) and document.lstrip().startswith("{"):
        hint = "give `json.dump` the dictionary, and not the result of `json.dumps`"
        raise error(span, "this is JSON that was encoded twice, as a string", hint)
    members = enumerate(document) if isinstance(document, list) else ()
    for key, member in document.items() if isinstance(document, dict) else members:
        if isinstance(member, dict) and isinstance(member.get("backend_name"), str):
            place = f"item {key} of a list" if isinstance(key, int) else f'"{key[:40]}"'
            message = f"IBM's calibration stands inside {place}"
            raise error(span, message, "save that value as a file of its own")
