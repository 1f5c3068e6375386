"""The layout: which of a chip's qubits each of a program's qubits is.

A program keeps its layout as `pragma qx layout`, so that every flat form of it runs alike.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from libcqasm.base.reporting import CompileError, count
from libcqasm.base.source import NOWHERE, Source, Span
from libcqasm.passes.rewriting import rewrite_subcircuits
from libcqasm.program import Directive, Program, Statement, Subcircuit
from libcqasm.program.types import QUBIT


def with_layout(program: Program, layout: Sequence[int]) -> Program:
    """A copy of `program` with this layout in place of any that it has."""
    pragma = Directive("qx", "layout", {"qubits": list(layout)})
    _check_length(program, pragma)
    bare = rewrite_subcircuits(program, lambda s: (x for x in s.statements if not _is_layout(x)))
    first, *others = bare.subcircuits or [Subcircuit("default", ())]
    first = replace(first, statements=(pragma, *first.statements))
    return replace(bare, subcircuits=(first, *others))


def chip_qubits(program: Program) -> Sequence[int]:
    """The chip's number for each of the program's qubits; raises `CompileError` if it has none."""
    statements = (s for subcircuit in program.subcircuits for s in subcircuit.statements)
    pragmas = [s for s in statements if isinstance(s, Directive) and _is_layout(s)]
    size, width = program.platform.qubits, 0
    for resource in program.resources:
        width += resource.size * (resource.type == QUBIT)
        if size is not None and width > size:
            message = f"the program has {_width(program):,} qubits, but the chip has only {size:,}"
            raise CompileError(message, _or_start(resource.span, program))
    if not pragmas:
        return range(width)
    if other := next((pragma for pragma in pragmas if pragma.data != pragmas[0].data), None):
        raise CompileError("a program has one layout, and this differs from its first", other.span)
    layout = _check_length(program, pragmas[0])
    if size is not None and (highest := max(layout, default=0)) >= size:
        message = f"the layout names qubit {highest}, but the chip has only qubits 0 to {size - 1}"
        raise CompileError(message, _or_start(pragmas[0].span, program))
    return layout


def start_of(program: Program) -> Span:
    """Where to report what concerns the placement as a whole: at the first qubits' declaration."""
    first = next((r.span for r in program.resources if r.type == QUBIT), NOWHERE)
    return Span(Source(program.name, ""), 0, 0) if first is NOWHERE else first


def _check_length(program: Program, pragma: Directive) -> Sequence[int]:
    layout: Sequence[int] = (pragma.data or {})["qubits"]
    if len(layout) != (width := _width(program)):
        message = f"the layout names {count(len(layout), 'qubit')}, but the program has {width:,}"
        hint = "give the chip's number for each of the program's qubits, in order of declaration"
        raise CompileError(message, _or_start(pragma.span, program), hint)
    return layout


def _is_layout(statement: Statement) -> bool:
    if not isinstance(statement, Directive):
        return False
    return (statement.target, statement.name) == ("qx", "layout")


def _width(program: Program) -> int:
    return sum(resource.size for resource in program.resources if resource.type == QUBIT)


def _or_start(span: Span, program: Program) -> Span:
    return start_of(program) if span is NOWHERE else span
