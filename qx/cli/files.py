"""The command line's input and output files."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from libcqasm.diagnostics import CqasmError, Diagnostic
from libcqasm.reader import decode_source, read_bounded, read_source
from libcqasm.source import Location, Source


def read_input(name: str) -> Source:
    return (
        decode_source(read_bounded(sys.stdin.buffer), "<stdin>")
        if name == "-"
        else read_source(name)
    )


def check_writable(name: str, source: Source) -> None:
    """Refuse, before any long work, what is sure to fail or to destroy the program."""
    if name == "-":
        return
    if source.path and os.path.exists(name) and source.path.samefile(name):
        message = "the output would replace the program that it is made from"
        raise CqasmError(Diagnostic(Location(name), message, "choose another name"))
    if os.path.isdir(name):
        raise _unwritable(name, "it is a folder")
    if not os.path.isdir(os.path.dirname(name) or "."):
        raise _unwritable(name, "its folder does not exist")


def write_output(name: str | None, text: str, source: Source) -> None:
    """Write to standard output, or replace a file in one step so that a failure loses nothing."""
    if name is None or name == "-":
        sys.stdout.write(text)
        return
    check_writable(name, source)
    try:
        if os.path.exists(name) and not os.path.isfile(name):  # a device or a pipe
            Path(name).write_text(text, encoding="utf-8")
        else:
            _replace(Path(os.path.realpath(name)), text)
    except OSError as failure:
        raise _unwritable(name, failure.strerror or str(failure)) from None


def _unwritable(name: str, reason: str) -> CqasmError:
    return CqasmError(Diagnostic(Location(name), f"cannot write this file: {reason}"))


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
