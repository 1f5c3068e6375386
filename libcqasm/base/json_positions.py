"""Finds the place of a value in valid JSON text, for messages that point at it."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from itertools import islice

_DECODER = json.JSONDecoder(strict=False)  # as in `json_text`, a string may hold a line break
_PUNCTUATION = re.compile(r"[\s,:]*")


def find(text: str, path: Sequence[str | int]) -> tuple[int, int]:
    """Where the value at `path` starts and ends in the valid JSON `text`."""
    start = _start(text, path)
    return start, _end(text, start)


def find_items(text: str, start: int) -> Iterator[tuple[int, int]]:
    """Where each item starts and ends, in the list that begins at `start`."""
    start = _skip(text, start + 1)
    while text[start] != "]":
        yield start, (end := _end(text, start))
        start = _skip(text, end)


def find_member(text: str, start: int, key: str) -> int:
    """Where the value of `key` starts, in the object that begins at `start`."""
    start, value = _skip(text, start + 1), start
    while text[start] != "}":
        found, end = _DECODER.raw_decode(text, start)
        start = _skip(text, end)
        if found == key:
            value = start  # Go on, since the last of a repeated key holds.
        start = _skip(text, _end(text, start))
    return value


def _start(text: str, path: Sequence[str | int]) -> int:
    start = _skip(text, 0)
    for step in path:
        if isinstance(step, int):
            start = next(islice(find_items(text, start), step, None))[0]
        else:
            start = find_member(text, start, step)
    return start


def _skip(text: str, at: int) -> int:
    gap = _PUNCTUATION.match(text, at)
    return gap.end() if gap else at


def _end(text: str, start: int) -> int:
    return _DECODER.raw_decode(text, start)[1]
