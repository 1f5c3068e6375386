"""What is known of the variables at one point of a program."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from libcqasm.compiler.ir.nodes import Const, Operand, Var
from libcqasm.compiler.ir.types import REGISTER

if TYPE_CHECKING:
    from libcqasm.compiler.optimiser.operators import Operator


@dataclass(slots=True, eq=False)
class Unknown:
    """A value that exists only at run time. Variables that have the same one are copies."""

    home: Var  # the variable to read it from, for as long as that still has it
    is_new_register: bool = False  # made in this function, so that nothing else is an alias of it
    is_in_array: bool = False  # a new register that has since got aliases after all
    registers: tuple[Unknown | None, ...] | None = None  # the items of an array of them
    truth: Unknown | None = None  # the bool that this int was converted from
    operator: Operator | None = None  # the formula for a matrix that depends only on constants


Value = Const | Unknown


class Facts:
    def __init__(self) -> None:
        self.values: dict[Var, Value] = {}
        self.sizes: dict[Unknown, int] = {}  # of registers

    def copy(self) -> Facts:
        twin = Facts()
        twin.values, twin.sizes = self.values.copy(), self.sizes.copy()
        return twin

    def value(self, operand: Operand) -> Value:
        if isinstance(operand, Const):
            return operand
        value = self.values.get(operand)
        if value is None:
            value = self.values[operand] = Unknown(operand)
        return value

    def read(self, operand: Operand) -> Operand:
        """The best way to say an operand: as a constant, or as the original of a copy."""
        value = self.value(operand)
        if isinstance(value, Const):
            return value
        if not self.holds(value):
            assert isinstance(operand, Var)
            value.home = operand
        return value.home

    def holds(self, value: Unknown) -> bool:
        return self.values.get(value.home) is value

    def assign(self, variable: Var, value: Value) -> None:
        self.values[variable] = value
        if isinstance(value, Unknown) and variable.name and variable.type is not REGISTER:
            value.home = value.home if value.home.name else variable  # names read better

    def forget(self, variables: Iterable[Var]) -> None:
        for variable in variables:
            self.values.pop(variable, None)

    def forget_sizes_in_arrays(self) -> None:
        self.sizes = {r: n for r, n in self.sizes.items() if not r.is_in_array}

    @staticmethod
    def meet(paths: Sequence[Facts]) -> Facts:
        """What holds whichever path was taken. The first of them is used up."""
        facts, *others = paths
        for other in others:
            theirs = other.values
            facts.values = {v: x for v, x in facts.values.items() if same(x, theirs.get(v))}
            facts.sizes = {r: n for r, n in facts.sizes.items() if other.sizes.get(r) == n}
        return facts


def same(a: Value, b: Value | None) -> bool:
    # The two zeros of floating point are equal, but print differently.
    return a is b or (isinstance(a, Const) and a == b and repr(a.value) == repr(b.value))
