"""Laying out the lines of a function, with the source lines that they came from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.compiler.codegen.spelling import comment
from libcqasm.syntax.printer import INDENT, print_directive

_ANNOTATION_COLUMN = 32  # most instructions end before it, so their annotations line up
_WIDTH = 96  # of a line of declarations, which with its indent fits 100 columns
# A source line may hold several of these that can fail, so their annotations give the column too.
_PRECISE = ("call", "error", "c-error", "idiv", "mod")
_ENDS = ("jmp ", "ret", "stop", "error")


class Line(NamedTuple):
    """An instruction, or a label if it ends in a colon, with the place that it came from."""

    text: str
    span: Span | None = None
    may_fail: bool = False


def layout(lines: Sequence[Line]) -> Iterator[str]:
    """The indented lines, with source lines as comments.

    `@com src` goes on the first instruction from each source line, and on any that may fail.
    """
    shown = None
    for text, span, may_fail in _clean_up_jumps(lines):
        if text.endswith(":"):
            yield f"  {text}"
            continue
        place = span.location if span else None
        if place and (may_fail or (place.file, place.line) != shown):
            if (place.file, place.line) != shown:
                yield f"{INDENT}{comment(place.text)}"
            shown = place.file, place.line
            data = {"file": place.file, "line_nr": place.line}
            data |= {"column": place.column} if may_fail and text.startswith(_PRECISE) else {}
            text = f"{text:{_ANNOTATION_COLUMN - 1}} @{print_directive('com', 'src', data)}"
        yield f"{INDENT}{text}"


def pack_declarations(declarations: Sequence[str], indent: str) -> list[str]:
    """The declarations, with as many on each line as fit."""
    lines: list[str] = []
    for declaration in declarations:
        if lines and len(lines[-1]) + len(declaration) < _WIDTH:
            lines[-1] += f"; {declaration}"
        else:
            lines.append(indent + declaration)
    return lines


def _clean_up_jumps(lines: Sequence[Line]) -> list[Line]:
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
