"""Whether a QLang program applies gates whose constants are rounded, such as 0.707.

Only the optimiser can find the gates that those stand for. Such a program therefore goes through it
even under -O0, or it would print other numbers there.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from libcqasm.compiler.ir.call_graph import CallGraph
from libcqasm.compiler.ir.nodes import Call, Const, Module, simple
from libcqasm.compiler.ir.opcodes import Semantics
from libcqasm.compiler.ir.types import TENSOR
from libcqasm.compiler.optimiser.binding_time import BindingTimes
from libcqasm.compiler.optimiser.known_circuits import CircuitSpecialiser


def has_rounded_gates(module: Module) -> bool:
    """Whether the optimiser would make a rounded matrix or ket exact."""
    own = [s for f in module.functions() if not f.in_library for s in simple(module.body(f))]
    if not any(isinstance(s, Call) and s.function.semantics is Semantics.PRODUCT for s in own):
        return False
    numbers = _numbers(tuple(arg.value for s in own for arg in s.args if isinstance(arg, Const)))
    if not any(_may_be_rounded(x) or _may_be_rounded(1 / x) for x in numbers if x):
        return False
    from libcqasm.compiler.optimiser.operators import Operator  # needs NumPy

    graph = CallGraph(module)
    specialiser = CircuitSpecialiser(graph, BindingTimes(graph, ()))
    body = specialiser.specialise().body(module.entry)
    gates = [operator for operator in specialiser.operators.values() if operator.circuit]
    constants = (arg for s in simple(body) for arg in s.args if isinstance(arg, Const))
    kets = [Operator.of(c) for c in constants if c.type == TENSOR and c.value[1] == 1]
    formulas = (each for each in (*gates, *kets) if isinstance(each, Operator))
    return bool(gates) and any(formula.is_rounded for formula in formulas)


def _numbers(value: object) -> Iterator[float]:
    if isinstance(value, tuple):
        yield from (number for part in value for number in _numbers(part))
    elif isinstance(value, int | float):
        yield value


def _may_be_rounded(number: float) -> bool:
    """Two digits are taken to be exact, and over twelve to have been computed, as `pi` is."""
    two, twelve = (float(f"{number:.{digits}g}") for digits in (2, 12))
    return two != twelve and math.isclose(twelve, number, rel_tol=1e-15)
