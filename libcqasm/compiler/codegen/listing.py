"""Laying out the lines of a function, with the source lines that they came from."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.compiler.codegen.syntax import comment

_ANNOTATION_COLUMN = 32
_WIDTH = 96
_PRECISE = ("call", "error", "c-error", "idiv", "mod")  # a line may hold several of these
_ENDS = ("jmp ", "ret", "stop", "error")


class Line(NamedTuple):
    text: str
    span: Span | None = None
    may_fail: bool = False


def layout(lines: Sequence[Line]) -> Iterator[str]:
    """`@com src` goes on the first instruction from each source line, and on any that may fail."""
    shown = None
    for text, span, may_fail in _without_idle_jumps(lines):
        if text.endswith(":"):
            yield f"  {text}"
            continue
        place = span.location if span else None
        if place and (may_fail or (place.file, place.line) != shown):
            if (place.file, place.line) != shown:
                yield f"    {comment(place.text)}"
            shown = place.file, place.line
            data = {"file": place.file, "line_nr": place.line}
            data |= {"column": place.column} if may_fail and text.startswith(_PRECISE) else {}
            text = f"{text:{_ANNOTATION_COLUMN - 1}} @com src {json.dumps(data)}"
        yield f"    {text}"


def side_by_side(declarations: Sequence[str], indent: str) -> list[str]:
    lines: list[str] = []
    for declaration in declarations:
        if lines and len(lines[-1]) + len(declaration) < _WIDTH:
            lines[-1] += f"; {declaration}"
        else:
            lines.append(indent + declaration)
    return lines


def _without_idle_jumps(lines: Sequence[Line]) -> list[Line]:
    """Drops what cannot be reached, jumps to the next instruction, and the labels left unused."""
    kept: list[Line] = []
    labels: set[str] = set()  # those just ahead
    returns: set[str] = set()  # those that lead straight to the end
    for line in reversed(lines):
        if line.text.endswith(":"):
            labels.add(line.text[:-1])
            returns |= labels if len(kept) == len(labels) else set()
        elif line.text.startswith("jmp ") and line.text[4:] in labels:
            continue
        else:
            labels = set()
            if line.text.startswith("jmp ") and line.text[4:] in returns:
                line = line._replace(text=lines[-1].text)
        kept.append(line)
    used = {line.text.rpartition(" ")[2] for line in kept if line.text.startswith("j")}
    result, reachable = [], True
    for line in reversed(kept):
        is_label = line.text.endswith(":")
        if line.text[:-1] in used if is_label else reachable:
            result.append(line)
            reachable = is_label or not line.text.startswith(_ENDS)
    return result
