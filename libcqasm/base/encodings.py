"""Detects the encoding in which a text file was saved."""

from __future__ import annotations

import codecs

from libcqasm.base.diagnostics import CqasmError, Diagnostic
from libcqasm.base.source import Location

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode_text(data: bytes, name: str) -> str:
    """The text of the file `name`: UTF-8, 16 or 32, or UTF-8 mixed with Windows-1252."""
    if encoding := _wide_encoding(data):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError as fault:
            message = f"this is not {encoding.upper()} text: {fault.reason}"
            raise CqasmError(Diagnostic(Location(name), message)) from None
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        # Byte by byte, so that one pasted Windows-1252 comment does not garble the UTF-8 around it.
        stray = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(0x80, 0x100)}
        return data.decode("utf-8", "surrogateescape").translate(stray)


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in data[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else None
