"""Global phases, which cQASM has no gate for."""

from __future__ import annotations

import cmath
import math

from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.nodes import (
    Const,
    Module,
    Simple,
    Statement,
    constant,
    is_op,
    rewrite,
    simple,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import STATIC

_QUARTER_TURNS = {-2: -1 + 0j, -1: -1j, 1: 1j, 2: -1 + 0j}  # exact, so real amplitudes stay real


def lower_phases(module: Module) -> Module:
    """Write each `phase` with gates of cQASM if the program reads amplitudes, else drop it."""
    functions = module.functions()
    statements = (s for function in functions for s in simple(module.body(function)))
    seen = any(is_op(s, Opcode.PRAGMA) and constant("amplitudes") in s.args[:2] for s in statements)

    def change(s: Simple) -> list[Statement]:
        if not is_op(s, Opcode.GATE) or constant("phase") not in s.args[:2]:
            return [s]
        code = Builder(span=s.span)
        *register, _, qubit, angle = s.args
        if seen and isinstance(angle, Const) and math.isfinite(angle.value):
            factor = _QUARTER_TURNS.get(angle.value / (math.pi / 2), cmath.rect(1, angle.value))
            matrix = Const(STATIC, ((factor, 0j), (0j, factor)))
            code.emit(Opcode.GATE, *register, "u", qubit, matrix)
        elif seen:
            angles = math.pi, angle, code.compute(Opcode.ADD, angle, math.pi)
            code.emit(Opcode.GATE, *register, "r", qubit, *angles)
            code.emit(Opcode.GATE, *register, "x", qubit)
        return code.statements

    return module.with_bodies({f: rewrite(module.body(f), change) for f in functions})
