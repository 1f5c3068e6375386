"""Giving qubits of their own to the registers whose sizes and indices are all constant."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from libcqasm.compiler.ir.nodes import (
    Block,
    Const,
    Do,
    Loop,
    Module,
    Operand,
    Simple,
    Statement,
    Var,
    constant,
    rewrite,
    simple,
    walk,
)
from libcqasm.compiler.ir.types import INT, REGISTER, WIRE

WIDEST = 1024  # a larger register goes to the pool, whose size the user chooses
_SIZING = "register", "renew", "replace"


def fix_registers(module: Module) -> Module:
    """Afterwards such registers are WIREs, and only the others are left for the pool."""
    body = module.body(module.entry)
    sizes = _static_sizes(body, module)
    wires = {register: [Var(WIRE, "q") for _ in range(size)] for register, size in sizes.items()}
    counts = {register: Var(INT, "size") for register in sizes}  # where it depends on the path
    followed = set(_followed_by_a_gate(body))

    def change(s: Simple) -> list[Statement]:
        register = next((v for v in (*s.args[:1], *s.results) if v.type is REGISTER), None)
        if not isinstance(register, Var) or register not in wires:
            return [s]
        assert isinstance(s, Do)
        if s.op == "size":
            return [Do("copy", (counts[register],), s.results, s.span)]
        mine = wires[register]
        # A qubit that is reused is reset, which would collapse the rest of its old register.
        keep = [] if s.op == "register" or s in followed else [Do("keep", tuple(mine))]
        size = s.args[-1:] if s.args else (constant(0),)
        counted = [Do("copy", size, (counts[register],), s.span)] * (s.op in _SIZING)
        return [*_on_wires(s, mine, wires), *keep, *counted]

    return module.with_bodies({module.entry: rewrite(body, change)})


def _followed_by_a_gate(body: list[Statement]) -> Iterator[Statement]:
    """The gates directly ahead of another on the same register, which will keep its qubits."""
    loops = (s.body for s in walk(body) if isinstance(s, Loop | Block))
    for statements in (body, *loops):
        for a, b in pairwise(statements):
            match a, b:
                case Do("gate", [register, *_]), Do("gate", [other, *_]) if register is other:
                    yield a


def _static_sizes(body: list[Statement], module: Module) -> dict[Var, int]:
    sizes: dict[Var, int] = defaultdict(int)
    dynamic, pairs = set(module.globals), []
    for s in simple(body):
        registers = [v for v in (*s.args, *s.results) if isinstance(v, Var) and v.type is REGISTER]
        if registers and not (isinstance(s, Do) and _is_static(s)):
            dynamic.update(registers)
        elif registers:
            assert isinstance(s, Do)
            sizes[registers[0]] = max(sizes[registers[0]], _reach(s))
            pairs += [registers] * (len(registers) > 1)
    while mixed := [pair for pair in pairs if 0 < len(dynamic.intersection(pair)) < len(set(pair))]:
        dynamic.update(*mixed)
    return {register: size for register, size in sizes.items() if register not in dynamic}


def _reach(do: Do) -> int:
    """The qubits that it needs. They may be more than any size, after a check that always fails."""
    numbers = [_number(arg) for arg in _places(do)]
    return max(numbers) + 1 if do.op in ("gate", "bit") else sum(numbers)


def _places(do: Do) -> list[Operand]:
    """Its sizes and qubit indices."""
    return [arg for arg in (do.args[:4] if do.op == "pragma" else do.args) if arg.type is INT]


def _is_static(do: Do) -> bool:
    known = all(isinstance(n, Const) and 0 <= n.value <= WIDEST for n in _places(do))
    return known and do.op in (*_SIZING, "size", "clone", "gate", "bit", "pragma")


def _number(operand: Operand) -> int:
    assert isinstance(operand, Const)
    return int(operand.value)


def _on_wires(do: Do, mine: list[Var], wires: dict[Var, list[Var]]) -> list[Statement]:
    args, span = do.args[1:], do.span
    match do.op, args:
        case "renew", [size]:
            return [Do("reset", (), (wire,), span) for wire in mine[: _number(size)]]
        case "replace", [Var() as other, size]:
            pairs = zip(wires[other][: _number(size)], mine, strict=False)
            return [Do("move", (source,), (wire,), span) for source, wire in pairs]
        case "clone", [Var() as other, size]:
            both = (*wires[other][: _number(size)], *mine[: _number(size)])
            return [Do("pragma", (constant("clone"), *both), (), span)]
        case "pragma", [name, first, count, *data]:
            chosen = mine[_number(first) :][: _number(count)]
            return [Do("pragma", (name, *chosen, *data), do.results, span)]
        case "register", _:
            return []
    operands = (mine[_number(arg)] if arg.type is INT else arg for arg in args)
    return [Do(do.op, tuple(operands), do.results, span)]
