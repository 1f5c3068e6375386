"""Reads files into sources, for every language and for JSON, and remembers which were read."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import BinaryIO

from libcqasm.base.diagnostics import CqasmError, Diagnostic, error
from libcqasm.base.encodings import decode_text
from libcqasm.base.limits import DEFAULT_LIMITS, Limits, limit_hint
from libcqasm.base.source import Location, Source, Span

_STRING_OR_ODD_SPACE = r'("(?:[^"\\\n]|\\.)*+")|[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]'

_files_read: ContextVar[list[os.stat_result] | None] = ContextVar("files_read", default=None)


@contextmanager
def recording_reads() -> Iterator[None]:
    """Remember each file that is read in this block, for `was_read`."""
    token = _files_read.set([])
    try:
        yield
    finally:
        _files_read.reset(token)


def was_read(path: str) -> bool:
    """Whether `recording_reads` has seen this regular file, under any name."""
    if not os.path.isfile(path):
        return False
    status = os.stat(path)
    return any(os.path.samestat(status, read) for read in _files_read.get() or ())


def read_source(path: str | os.PathLike[str], limits: Limits = DEFAULT_LIMITS) -> Source:
    """Read and decode a file. Raises `CqasmError` if it is unreadable, too large or no text."""
    name = os.fspath(path)
    try:
        with open(name, "rb") as file:
            data = read_bounded(file, limits)
    except (OSError, ValueError) as fault:
        reason = getattr(fault, "strerror", None) or fault
        raise _unreadable(name, f"cannot read this file: {reason}") from None
    return decode_source(data, name, Path(name), limits)


def read_bounded(file: BinaryIO, limits: Limits) -> bytes:
    """The bytes of a file, or only enough of them to show that it is too large."""
    if (files := _files_read.get()) is not None:
        with suppress(OSError):  # A stream in memory has no file.
            files.append(os.fstat(file.fileno()))
    pieces, size = [], 0
    while size <= limits.file_bytes and (piece := file.read(1 << 20)):
        pieces.append(piece)
        size += len(piece)
    return b"".join(pieces)


def decode_source(
    data: bytes, name: str, path: Path | None = None, limits: Limits = DEFAULT_LIMITS
) -> Source:
    """The source that these bytes hold, in whichever encoding they turn out to be."""
    _check_size(len(data), name, limits)
    return text_source(decode_text(data, name), name, path, limits)


def text_source(
    text: str, name: str, path: Path | None = None, limits: Limits = DEFAULT_LIMITS
) -> Source:
    """A source with plain line ends, and plain spaces outside its strings."""
    _check_size(len(text), name, limits)
    text = text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = re.sub(_STRING_OR_ODD_SPACE, lambda match: match[1] or " ", text)
    source = Source(name, text if text.endswith("\n") else text + "\n", path)
    if (at := text.find("\0")) >= 0:
        raise error(Span(source, at, at + 1), "this is not a text file: it holds a zero byte")
    return source


def _check_size(size: int, name: str, limits: Limits) -> None:
    if size > limits.file_bytes:
        message = f"this file is larger than the limit of {limits.file_bytes:,} bytes"
        raise CqasmError(Diagnostic(Location(name), message, limit_hint("file-bytes")))


def _unreadable(name: str, message: str) -> CqasmError:
    return CqasmError(Diagnostic(Location(name), message))
