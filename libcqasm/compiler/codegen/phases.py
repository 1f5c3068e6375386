"""Global phases, which cQASM has no gate for."""

from __future__ import annotations

import math

from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.nodes import Module, Simple, Statement, constant, is_op, rewrite, simple


def lower_phases(module: Module) -> Module:
    """Each becomes two gates in a program that reads amplitudes; no other could tell."""
    functions = module.functions()
    statements = (s for function in functions for s in simple(module.body(function)))
    seen = any(is_op(s, "pragma") and constant("amplitudes") in s.args[:2] for s in statements)

    def change(s: Simple) -> list[Statement]:
        if not is_op(s, "gate") or constant("phase") not in s.args[:2]:
            return [s]
        code = Builder(span=s.span)
        if seen:
            *register, _, qubit, angle = s.args
            turn = math.pi, angle, code.compute("add", angle, math.pi)
            code.do("gate", *register, "r", qubit, *turn)
            code.do("gate", *register, "x", qubit)
        return code.statements

    return module.with_bodies({f: rewrite(module.body(f), change) for f in functions})
