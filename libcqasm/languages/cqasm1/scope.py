"""The names of a cQASM 1.x program: its register, variables and mappings."""

from __future__ import annotations

import math
import re
from collections.abc import Collection, Sequence
from typing import TypeVar

from libcqasm.assembler.context import Names
from libcqasm.base import limits
from libcqasm.base.reporting import Reporter
from libcqasm.base.source import NOWHERE, Span
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.dialects.evaluator import Evaluator
from libcqasm.languages.dialects.functions import V1_FUNCTIONS
from libcqasm.languages.dialects.values import (
    Computed,
    Kind,
    Place,
    Places,
    Register,
    Value,
    Whole,
    as_json,
    computed,
    legal_name,
    new_register,
)
from libcqasm.program import Axis
from libcqasm.program.directives import KNOWN
from libcqasm.syntax import ast

_CONSTANTS: dict[str, Value] = {
    "pi": math.pi,
    "eu": math.e,
    "im": 1j,
    "true": True,
    "false": False,
    "x": Axis("x"),
    "y": Axis("y"),
    "z": Axis("z"),
}
_OLD_ELEMENT = re.compile(r"([qb])(\d{1,18})")
_OPENQL_REGISTERS = {"breg": Kind.BOOL, "creg": Kind.INT}
_OUR_TARGETS = frozenset(target for target, _ in KNOWN)

_Places = TypeVar("_Places", bound=Collection[Place])


class Scope(Evaluator):
    """The symbol table of a 1.x program. It infers the size of a register that has none."""

    def __init__(self, reporter: Reporter, width: int = 0, layout: Sequence[int] = ()) -> None:
        super().__init__(V1_FUNCTIONS, (Kind.INT, Kind.REAL, Kind.COMPLEX), _CONSTANTS, reporter)
        self._resources, self._layout = Names(["q"]), layout
        self.declarations: list[ast.Declaration] = []  # of the variables
        self.register = Register(Kind.QUBIT, "q", "q", reporter.limits.qubits, is_array=True)
        self.sized = False
        self.width = width  # one more than the highest index of `q` or `b` that is in use
        self.first_omitted = reporter.limits.qubits  # the lowest index a barrier or wait left out
        self._qubit_variables: list[Place] = []
        self._openql: dict[str, Places] = {}
        self.open_register(None)

    def open_register(self, size: int | None) -> None:
        """Give `q` and `b` their meaning. Without a size, any index is inside them."""
        if size:
            self.register.size, self.width, self.sized = size, size, True
        self.bind("q", Whole(Kind.QUBIT, self.register, self.sized))
        self.bind("b", Whole(Kind.BOOL, self.register, self.sized))

    def use(self, places: _Places) -> _Places:
        """Note that the program needs these, which widens a register that has no size."""
        if not self.sized:
            for place in places:
                if place.index >= self.width and place.register is self.register:
                    self.width = place.index + 1
        return places

    def may_hold(self, qubit: Place) -> bool:
        """OpenQL's barriers name all of a platform's qubits, so they do not widen the register."""
        if qubit.register is self.register and qubit.index >= self.width:
            self.first_omitted = min(self.first_omitted, qubit.index)
            return False
        return True

    def all_qubits(self) -> list[Place]:
        """The qubits of the register that are in use so far, and the qubit variables."""
        self.budget.spend(self.width + len(self._qubit_variables))
        self.first_omitted = min(self.first_omitted, self.width)
        return [self.register[index] for index in range(self.width)] + self._qubit_variables

    def chip_qubit(self, qubit: Place) -> int:
        """The number of a qubit on the device. A layout that is too short is refused later."""
        is_variable = qubit.register is not self.register
        number = self.width + self._qubit_variables.index(qubit) if is_variable else qubit.index
        return self._layout[number] if number < len(self._layout) else number

    def variable(
        self,
        kind: Kind,
        spelling: str,
        span: Span = NOWHERE,
        annotations: tuple[ast.Directive, ...] = (),
    ) -> Places:
        """A new variable, which has no name in the program until it is bound to one."""
        register = new_register(
            self._resources, kind, spelling, 2 if kind is Kind.COMPLEX else None
        )
        self.declarations.append(register.declaration(span, annotations))
        if kind is Kind.QUBIT:
            self._qubit_variables.append(register[0])
        return Places(kind, tuple(register[index] for index in range(register.size)))

    def unbound(self, name: str) -> Value:
        """Classic QX writes `q3` and `b3` for `q[3]` and `b[3]`."""
        if old := _OLD_ELEMENT.fullmatch(name):
            return self.evaluate(ast.Index(ast.Name(old[1]), computed(int(old[2])).parts))
        return super().unbound(name)

    def call(self, node: ast.Call) -> Value:
        """OpenQL adds `bit(qubit)`, `breg(i)` and `creg(i)`."""
        if node.function == "bit" and len(node.arguments) == 1:
            qubits = self.places(node.arguments[0], Kind.QUBIT, "the argument of `bit`")
            return Places(Kind.BOOL, tuple(qubit.bit for qubit in qubits if qubit.bit))
        if node.function not in _OPENQL_REGISTERS or len(node.arguments) != 1:
            return super().call(node)
        index = self.integer(node.arguments[0], "an index", 0, limits.ARRAY_SIZE)
        if (name := f"{node.function}{index}") not in self._openql:
            self._openql[name] = self.variable(_OPENQL_REGISTERS[node.function], name, node.span)
        return self._openql[name]

    def conditions(self, nodes: Sequence[ast.Expression]) -> list[Computed] | None:
        """The bits that must all be 1, or None if they never are."""
        values = [self.typed(node, Kind.BOOL, "a condition") for node in nodes]
        if any(value is False for value in values):
            return None
        tests: list[Computed] = []
        for value in values:
            if isinstance(value, Places):
                self.budget.spend(len(value.items) - 1)
                tests += map(read_bit, value.items)
            elif isinstance(value, Computed):
                self.budget.spend(value.size - 1)
                tests.append(value)
        for test in tests:
            self.use(test.reads)
        return tests

    def annotations(self, nodes: Sequence[v1.Annotation]) -> tuple[ast.Directive, ...]:
        """The 2.0 form of annotations, with their operands as JSON data."""
        return tuple([self._annotation(node) for node in nodes]) if nodes else ()

    def _annotation(self, node: v1.Annotation) -> ast.Directive:
        operands = [as_json(self.evaluate(operand)) for operand in node.operands]
        # No 1.x annotation changes what a program does, so none may be taken for one of ours.
        target = legal_name(node.interface) + "_" * (node.interface in _OUR_TARGETS)
        data = {"operands": operands} if operands else None
        return ast.Directive(target, legal_name(node.operation), data, span=node.span)


def read_bit(place: Place) -> Computed:
    """The run-time value of one bit."""
    return computed(Places(Kind.BOOL, (place,)))
