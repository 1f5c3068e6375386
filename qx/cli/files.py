"""The command line's input and output files."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from libcqasm.diagnostics import CqasmError, Diagnostic
from libcqasm.reader import decode_source, read_source
from libcqasm.source import Location, Source


def read_input(name: str) -> Source:
    return decode_source(sys.stdin.buffer.read(), "<stdin>") if name == "-" else read_source(name)


def write_output(name: str | None, text: str, source: Source) -> None:
    """Write to standard output, or replace a file in one step so that a failure loses nothing."""
    if name is None or name == "-":
        sys.stdout.write(text)
        return
    try:
        if os.path.exists(name) and not os.path.isfile(name):  # a device or a pipe
            Path(name).write_text(text, encoding="utf-8")
        elif source.path and os.path.exists(name) and source.path.samefile(name):
            message = "the output would replace the program that it is made from"
            raise CqasmError(Diagnostic(Location(name), message, "choose another name"))
        else:
            _replace(Path(os.path.realpath(name)), text)
    except OSError as failure:
        message = f"cannot write this file: {failure.strerror or failure}"
        raise CqasmError(Diagnostic(Location(name), message)) from None


def _replace(path: Path, text: str) -> None:
    draft = path.with_name(f".cqasm-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("x", encoding="utf-8", errors="backslashreplace", newline="\n") as file:
            file.write(text)
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
