"""Qubits, bits, and the outcomes of measurements that have not been copied into their bits yet.

Copying an outcome makes the processor wait for the measurement. So a bit is read from its qubit's
own measurement bit for as long as that holds its value, and copied only before it would be lost.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property

from libcqasm.base.source import Span
from libcqasm.languages.openqasm import terms
from libcqasm.syntax import ast


class Element:
    """One element of a cQASM resource. Its node is made on first use, as registers may be huge."""

    def __init__(self, resource: str, index: int | None, spelling: str) -> None:
        self._resource, self._index, self._spelling = resource, index, spelling

    def __str__(self) -> str:
        return self._spelling if self._index is None else f"{self._spelling}[{self._index}]"

    @cached_property
    def node(self) -> ast.Expression:
        name = ast.Name(self._resource)
        if self._index is None:
            return ast.shared(name)
        return ast.shared(ast.Index(name, (terms.node(self._index),)))


class Qubit(Element):
    """A qubit."""

    number = 0  # on the chip, unless `--layout` says otherwise

    @cached_property
    def outcome(self) -> ast.Expression:
        return ast.shared(ast.Member(self.node, "b"))

    @cached_property
    def control(self) -> ast.Expression:
        return ast.shared(ast.Member(self.node, "q"))


class Bit(Element):
    """A declared bit."""

    is_written = False  # by any statement so far


Pending = Mapping[Bit, Qubit]  # bits whose values are only in the measurement bits of qubits


class Outcomes:
    """The pending outcomes at the point of the program that is being translated."""

    def __init__(self) -> None:
        self.pending: dict[Bit, Qubit] = {}
        self.measured: dict[object, Qubit] = {}  # by the key of the qubit's `outcome`
        self._waiting: dict[Qubit, list[Bit]] = {}  # may also list bits that have changed since
        self._spans: dict[Bit, Span] = {}  # the statement that a copy belongs to

    def defer(self, bit: Bit, qubit: Qubit, span: Span) -> None:
        """Note that a bit now has the value of a qubit's latest outcome."""
        self.pending[bit], self._spans[bit] = qubit, span
        self._waiting.setdefault(qubit, []).append(bit)

    def release(self, qubits: Iterable[Qubit]) -> list[ast.Operation]:
        """The copies that must be made before these qubits are measured again."""
        copies = []
        for qubit in qubits:
            for bit in self._waiting.pop(qubit, ()):
                if self.pending.get(bit) is qubit:
                    copies.append(self._copy(bit, self.pending.pop(bit)))
        return copies

    def copies(self, pending: Pending, kept: Pending) -> tuple[ast.Operation, ...]:
        """The copies that leave only the outcomes of `kept` pending."""
        return tuple(self._copy(b, q) for b, q in pending.items() if kept.get(b) is not q)

    def restore(self, pending: Pending) -> None:
        """Go on from a point of the program where these outcomes are pending."""
        if pending != self.pending:
            self.pending, self._waiting = {}, {}
            for bit, qubit in pending.items():
                self.defer(bit, qubit, self._spans[bit])

    def _copy(self, bit: Bit, qubit: Qubit) -> ast.Operation:
        return ast.Operation("mov", (qubit.outcome,), (bit.node,), span=self._spans[bit])
