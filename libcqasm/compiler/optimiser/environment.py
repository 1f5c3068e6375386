"""The constant environment: what is known of the variables at one point of a program."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from libcqasm.compiler.ir.nodes import Const, Operand, Var
from libcqasm.compiler.ir.types import REGISTER

if TYPE_CHECKING:
    from libcqasm.compiler.optimiser.operators import Operator


@dataclass(slots=True, eq=False)
class RunTimeValue:
    """A value that exists only at run time. Variables that have the same one are copies."""

    holder: Var  # the variable to read it from, for as long as that still has it
    is_new_register: bool = False  # made in this function, so that nothing else is an alias of it
    is_in_array: bool = False  # a new register that has since got aliases after all
    registers: tuple[RunTimeValue | None, ...] | None = None  # the items of an array of them
    source_bool: RunTimeValue | None = None  # the bool that this int was converted from
    operator: Operator | None = None  # the formula for a matrix that depends only on constants


Value = Const | RunTimeValue


class Environment:
    """The value of each variable, and the size of each register, as far as they are known."""

    def __init__(self) -> None:
        self.values: dict[Var, Value] = {}
        self.sizes: dict[RunTimeValue, int] = {}  # of registers

    def copy(self) -> Environment:
        duplicate = Environment()
        duplicate.values, duplicate.sizes = self.values.copy(), self.sizes.copy()
        return duplicate

    def value(self, operand: Operand) -> Value:
        """An operand's value. A variable that nothing is known of gets a new run-time value."""
        if isinstance(operand, Const):
            return operand
        value = self.values.get(operand)
        if value is None:
            value = self.values[operand] = RunTimeValue(operand)
        return value

    def read(self, operand: Operand) -> Operand:
        """The best operand for the same value: a constant, or the original of a copy."""
        value = self.value(operand)
        if isinstance(value, Const):
            return value
        if not self.holds(value):
            assert isinstance(operand, Var)
            value.holder = operand
        return value.holder

    def holds(self, value: RunTimeValue) -> bool:
        """Whether a value is still in its `holder`."""
        return self.values.get(value.holder) is value

    def assign(self, variable: Var, value: Value) -> None:
        self.values[variable] = value
        if isinstance(value, RunTimeValue) and variable.name and variable.type is not REGISTER:
            value.holder = value.holder if value.holder.name else variable  # names read better

    def forget(self, variables: Iterable[Var]) -> None:
        for variable in variables:
            self.values.pop(variable, None)

    def forget_sizes_in_arrays(self) -> None:
        self.sizes = {r: n for r, n in self.sizes.items() if not r.is_in_array}

    @staticmethod
    def meet(paths: Sequence[Environment]) -> Environment:
        """What holds whichever path was taken. The first environment is changed and returned."""
        env, *others = paths
        for other in others:
            theirs = other.values
            env.values = {v: x for v, x in env.values.items() if same(x, theirs.get(v))}
            env.sizes = {r: n for r, n in env.sizes.items() if other.sizes.get(r) == n}
        return env


def same(a: Value, b: Value | None) -> bool:
    """Whether two values are sure to be identical at run time."""
    # The two zeros of floating point are equal, but print differently.
    return a is b or (isinstance(a, Const) and a == b and repr(a.value) == repr(b.value))
