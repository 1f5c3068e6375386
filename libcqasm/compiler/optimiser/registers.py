"""Giving qubits of their own to the registers whose sizes and indices are all constant."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from libcqasm.compiler.ir.nodes import (
    Block,
    Const,
    Loop,
    Module,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
    rewrite,
    simple,
    walk,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import INT, REGISTER, WIRE

WIDEST = 1024  # a larger register goes to the pool, whose size the user chooses
_SIZING = Opcode.REGISTER, Opcode.RENEW, Opcode.REPLACE


def assign_static_qubits(module: Module) -> Module:
    """Turn each such register of the entry function into WIREs; the others go to the pool."""
    body = module.body(module.entry)
    sizes = static_sizes(module)
    wires = {
        register: [Var(WIRE, "q", register.title, place) for place in range(size)]
        for register, size in sizes.items()
    }
    counts = {register: Var(INT, "size") for register in sizes}  # where it depends on the path
    followed = set(_followed_by_a_gate(body))

    def change(s: Simple) -> list[Statement]:
        register = next((v for v in (*s.args[:1], *s.results) if v.type is REGISTER), None)
        if not isinstance(register, Var) or register not in wires:
            return [s]
        assert isinstance(s, Op)
        if s.opcode is Opcode.SIZE:
            return [Op(Opcode.COPY, (counts[register],), s.results, s.span)]
        mine = wires[register]
        # A qubit that is reused is reset, which would collapse the rest of its old register.
        keep = (
            [] if s.opcode is Opcode.REGISTER or s in followed else [Op(Opcode.KEEP, tuple(mine))]
        )
        size = s.args[-1:] if s.args else (constant(0),)
        counted = [Op(Opcode.COPY, size, (counts[register],), s.span)] * (s.opcode in _SIZING)
        return [*_on_wires(s, mine, wires), *keep, *counted]

    return module.with_bodies({module.entry: rewrite(body, change)})


def _followed_by_a_gate(body: list[Statement]) -> Iterator[Statement]:
    """The gates directly ahead of another on the same register, which will keep its qubits."""
    loops = (s.body for s in walk(body) if isinstance(s, Loop | Block))
    for statements in (body, *loops):
        for a, b in pairwise(statements):
            match a, b:
                case Op(Opcode.GATE, [register, *_]), Op(Opcode.GATE, [other, *_]) if (
                    register is other
                ):
                    yield a


def static_sizes(module: Module) -> dict[Var, int]:
    """The registers whose sizes and indices are all constant, and the qubits that each needs."""
    sizes: dict[Var, int] = defaultdict(int)
    dynamic, pairs = set(module.globals), []
    for s in simple(module.body(module.entry)):
        registers = [v for v in (*s.args, *s.results) if isinstance(v, Var) and v.type is REGISTER]
        if registers and not (isinstance(s, Op) and _is_static(s)):
            dynamic.update(registers)
        elif registers:
            assert isinstance(s, Op)
            sizes[registers[0]] = max(sizes[registers[0]], _qubits_needed(s))
            pairs += [registers] * (len(registers) > 1)
    while mixed := [pair for pair in pairs if 0 < len(dynamic.intersection(pair)) < len(set(pair))]:
        dynamic.update(*mixed)
    return {register: size for register, size in sizes.items() if register not in dynamic}


def _qubits_needed(op: Op) -> int:
    """The qubits that it needs. They may be more than any size, after a check that always fails."""
    numbers = [_number(arg) for arg in _places(op)]
    return max(numbers) + 1 if op.opcode in (Opcode.GATE, Opcode.BIT) else sum(numbers)


def _places(op: Op) -> list[Operand]:
    """Its sizes and qubit indices."""
    return [
        arg for arg in (op.args[:4] if op.opcode is Opcode.PRAGMA else op.args) if arg.type is INT
    ]


def _is_static(op: Op) -> bool:
    known = all(isinstance(n, Const) and 0 <= n.value <= WIDEST for n in _places(op))
    return known and op.opcode in (
        *_SIZING,
        Opcode.SIZE,
        Opcode.CLONE,
        Opcode.GATE,
        Opcode.BIT,
        Opcode.PRAGMA,
    )


def _number(operand: Operand) -> int:
    assert isinstance(operand, Const)
    return int(operand.value)


def _on_wires(op: Op, mine: list[Var], wires: dict[Var, list[Var]]) -> list[Statement]:
    args, span = op.args[1:], op.span
    match op.opcode, args:
        case Opcode.RENEW, [size]:
            return [Op(Opcode.RESET, (), (wire,), span) for wire in mine[: _number(size)]]
        case Opcode.REPLACE, [Var() as other, size]:
            pairs = zip(wires[other][: _number(size)], mine, strict=False)
            return [Op(Opcode.MOVE, (source,), (wire,), span) for source, wire in pairs]
        case Opcode.CLONE, [Var() as other, size]:
            both = (*wires[other][: _number(size)], *mine[: _number(size)])
            return [Op(Opcode.PRAGMA, (constant("clone"), *both), (), span)]
        case Opcode.PRAGMA, [name, first, count, *data]:
            chosen = mine[_number(first) :][: _number(count)]
            return [Op(Opcode.PRAGMA, (name, *chosen, *data), op.results, span)]
        case Opcode.REGISTER, _:
            return []
    operands = (mine[_number(arg)] if arg.type is INT else arg for arg in args)
    return [Op(op.opcode, tuple(operands), op.results, span)]
