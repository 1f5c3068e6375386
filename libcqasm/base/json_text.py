"""Decodes JSON that people wrote, with errors that say where and why it is invalid."""

from __future__ import annotations

import json
import math
import re
from typing import Any

from libcqasm.base import limits
from libcqasm.base.diagnostics import error
from libcqasm.base.reporting import decimal_comma
from libcqasm.base.source import Source, Span
from libcqasm.base.text_hints import lookalike

# One that is never closed takes the rest, or each escaped quote in it would start a new search.
_STRING = r'"(?:[^"\\]|\\.)*+"?'
_STRING_OR_BRACKET = re.compile(rf"{_STRING}|[\[\]{{}}]", re.DOTALL)
_STRING_OR_BARE_KEY = re.compile(rf"{_STRING}|\b([A-Za-z_]\w*+)(?=\s*:)", re.DOTALL)
_STRING_OR_COMMENT = re.compile(rf"({_STRING})|//[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
# A comma that follows no value is left for the decoder to refuse.
_KEPT_OR_TRAILING_COMMA = re.compile(rf"({_STRING}|[\[{{,:]\s*+,)|,(?=\s*+[\]}}])", re.DOTALL)


class JsonError(Exception):
    """Text is not acceptable JSON; `offset` is the character at which that shows."""

    def __init__(self, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.message, self.offset = message, offset


class _NotFinite(Exception):
    """Holds the number as it is written, since the decoder does not say where it is."""


def decode(text: str, *, repeats: bool = False) -> Any:
    """Decode JSON, refusing repeated keys, numbers that are not finite, and deep nesting.

    With `repeats`, the last of a repeated key holds.
    """
    _check_nesting(text)
    try:
        return (_LENIENT if repeats else _DECODER).decode(text)
    except json.JSONDecodeError as fault:
        reason = fault.msg.removesuffix(" at").removesuffix(" starting")
        if reason == "Extra data":
            reason = "the outermost value has ended before this; is there a `}` too many?"
        elif text.strip() and not text[fault.pos :].strip():
            reason = "the text ends before a bracket is closed; was it cut short?"
        raise JsonError(f"invalid JSON: {reason[0].lower()}{reason[1:]}", fault.pos) from None
    except _NotFinite as fault:
        (number,) = fault.args
        places = re.finditer(rf"{_STRING}|{re.escape(number)}", text, re.DOTALL)
        offset = next(place.start() for place in places if place[0] == number)
        raise JsonError(f"invalid JSON: {number} is not a finite number", offset) from None
    except ValueError:
        raise JsonError("invalid JSON: a number has too many digits") from None


def decode_with_bare_keys(text: str) -> Any:
    """As `decode`, but keys need no quotes. An error's offset is not meaningful."""
    try:
        return decode(text)
    except JsonError:
        return decode(_STRING_OR_BARE_KEY.sub(lambda m: f'"{m[1]}"' if m[1] else m[0], text))


def as_plain_json(source: Source) -> Source:
    """Remove comments, trailing commas, and spare `}` at the very end, which OpenQL's files have.

    They become spaces, so that everything else keeps its place.
    """
    text = source.text
    for pattern in (_STRING_OR_COMMENT, _KEPT_OR_TRAILING_COMMA):
        text = pattern.sub(lambda m: m[1] or re.sub(".", " ", m[0]), text)
    depth = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        depth += (match[0] in "[{") - (match[0] in "]}")
        if depth == 0:
            rest = text[match.end() :].replace("}", " ")
            text = text[: match.end()] + rest if rest.isspace() else text
            break
    return Source(source.name, text, source.path)


def decode_file(source: Source, *, repeats: bool = False) -> Any:
    """As `decode`, but raises `CqasmError` with the line and column, and a hint."""
    if not source.text.strip():
        raise error(Span(source, 0, 1), "this file is empty", "it should hold a JSON object")
    try:
        return decode(source.text, repeats=repeats)
    except JsonError as fault:
        span = Span(source, fault.offset, fault.offset + 1)
        if mistake := lookalike(span):
            raise error(span, mistake.message, mistake.hint) from None
        if source.text.startswith("```", span.start):
            raise error(span, "this is a Markdown fence, not JSON", "delete the line") from None
        raise error(span, fault.message, decimal_comma(span)) from None


def is_number(value: object) -> bool:
    """Whether a decoded value is a number that a double can hold. A boolean is none."""
    return type(value) is float or (type(value) is int and abs(value) < 1 << 1023)


def _check_nesting(text: str) -> None:
    if text.count("[") + text.count("{") <= limits.NESTING:
        return
    depth = 0
    for match in _STRING_OR_BRACKET.finditer(text):
        depth += (match[0] in "[{") - (match[0] in "]}")
        if depth > limits.NESTING:
            raise JsonError(f"JSON is nested more than {limits.NESTING} deep", match.start())


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            raise JsonError(f"invalid JSON: the key {json.dumps(key)} appears twice in one object")
        members[key] = value
    return members


def _finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise _NotFinite(text)
    return value


_LENIENT = json.JSONDecoder(parse_float=_finite, parse_constant=_finite, strict=False)
_DECODER = json.JSONDecoder(
    object_pairs_hook=_object, parse_float=_finite, parse_constant=_finite, strict=False
)
