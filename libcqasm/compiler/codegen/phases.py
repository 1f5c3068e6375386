"""Global phases, which cQASM has no gate for."""

from __future__ import annotations

import math

from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.nodes import Module, Simple, Statement, constant, is_op, rewrite, simple
from libcqasm.compiler.ir.opcodes import Opcode


def lower_phases(module: Module) -> Module:
    """Turn each `phase` gate into two gates if the program reads amplitudes, else drop it."""
    functions = module.functions()
    statements = (s for function in functions for s in simple(module.body(function)))
    seen = any(is_op(s, Opcode.PRAGMA) and constant("amplitudes") in s.args[:2] for s in statements)

    def change(s: Simple) -> list[Statement]:
        if not is_op(s, Opcode.GATE) or constant("phase") not in s.args[:2]:
            return [s]
        code = Builder(span=s.span)
        if seen:
            *register, _, qubit, angle = s.args
            angles = math.pi, angle, code.compute(Opcode.ADD, angle, math.pi)
            code.emit(Opcode.GATE, *register, "r", qubit, *angles)
            code.emit(Opcode.GATE, *register, "x", qubit)
        return code.statements

    return module.with_bodies({f: rewrite(module.body(f), change) for f in functions})
