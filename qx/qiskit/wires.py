"""The qubits, bits and variables of a circuit, as resources of a cQASM program.

Reading a qubit's measurement bit stalls the processor until the measurement is over. So an outcome
is not copied to its Qiskit bit. It stays in the qubit's bit, where conditions and the counts read
it, until another measurement is about to overwrite it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from functools import cache

from libcqasm.program import Literal
from libcqasm.program.types import INT64
from libcqasm.syntax import ast

Write = tuple[int, int | None]  # a bit, and the qubit that is measured into it; None for a store

BOOLEAN_TYPE = ast.TypeName("boolean")
_QUBITS, _BITS = ast.Name("q"), ast.Name("c")


def integer(value: int) -> ast.Number:
    """A literal of type int<64>."""
    return ast.Number(Literal(INT64, value))


def instruction(name: str, *operands: ast.Expression) -> ast.Bundle:
    """A bundle of one instruction."""
    return ast.Bundle((ast.Operation(name, operands),))


class Wires:
    """Says where each bit's value is, and adds the copies that move it to `output`.

    Qubits and bits are numbered as in the circuit. Only the qubits that are used get declared.
    """

    def __init__(self, output: list[ast.Statement]) -> None:
        self._output = output
        self.qubits: dict[int, ast.Index] = {}
        self.in_qubit: dict[int, int] = {}  # the bits whose value is in a qubit's measurement bit
        self.in_cell: set[int] = set()  # the bits that have had an element of `c` written
        self.measured: set[int] = set()
        self._variables: dict[object, ast.Declaration] = {}
        self._outcome = cache(lambda qubit: ast.shared(ast.Member(self.qubit(qubit), "b")))
        self._cell = cache(lambda bit: ast.shared(ast.Index(_BITS, (integer(bit),))))

    def qubit(self, number: int) -> ast.Index:
        """The operand for a qubit. `declarations` gives it its index."""
        if number not in self.qubits:
            self.qubits[number] = ast.shared(ast.Index(_QUBITS, ()))
        return self.qubits[number]

    def variable(self, key: object, type_: ast.TypeName) -> ast.Name:
        """The scalar for this key, which is declared when it is first asked for."""
        declaration = ast.Declaration(type_, f"v{len(self._variables)}")
        return ast.Name(self._variables.setdefault(key, declaration).name)

    def read(self, bit: int) -> ast.Expression:
        """The present value of a bit."""
        if bit in self.in_qubit:
            return self._outcome(self.in_qubit[bit])
        self.in_cell.add(bit)
        return self._cell(bit)

    def store(self, bit: int, value: ast.Expression) -> None:
        """Give a bit a computed value."""
        self.in_qubit.pop(bit, None)
        self._output.append(ast.Set(self.read(bit), value))

    def before_measuring(self, qubit: int, bit: int) -> None:
        """Save the outcome that a measurement will overwrite, and note where the new one is."""
        if qubit in self.measured:
            self._copy([b for b, holder in self.in_qubit.items() if holder == qubit and b != bit])
        self.measured.add(qubit)
        self.in_qubit[bit] = qubit

    def before_branching(self, writes: Collection[Write]) -> Mapping[int, int]:
        """Put each bit where it can be on all paths through code that may make these writes.

        A bit stays with a qubit if that code pairs each of the two with the other alone.
        """
        bits, qubits = Counter(bit for bit, _ in writes), Counter(qubit for _, qubit in writes)
        pairs = {b: q for b, q in writes if q is not None and bits[b] == qubits[q] == 1}
        for bit, qubit in pairs.items():
            if not (qubit in self.measured or bit in self.in_qubit or bit in self.in_cell):
                self.in_qubit[bit] = qubit  # Both still hold 0.
        moving = ((b, q) for b, q in self.in_qubit.items() if b in bits or q in qubits)
        self._copy([bit for bit, qubit in moving if pairs.get(bit) != qubit])
        self.measured.update(qubit for qubit in qubits if qubit is not None)
        self.in_cell.update(bits.keys() - self.in_qubit.keys())
        return dict(self.in_qubit)

    def before_joining(self, places: Mapping[int, int]) -> None:
        """Go back to what `before_branching` gave, at the end of one path."""
        self._copy([bit for bit in self.in_qubit if bit not in places])

    def declarations(self) -> list[ast.Statement]:
        """Declares the resources, once the whole circuit is translated."""
        for index, number in enumerate(sorted(self.qubits)):
            self.qubits[number].indices = (integer(index),)
        arrays = [("qubit", _QUBITS, len(self.qubits)), ("boolean", _BITS, self.cells)]
        return [
            *(ast.Declaration(ast.TypeName(t), a.name, integer(n)) for t, a, n in arrays if n),
            *self._variables.values(),
        ]

    @property
    def cells(self) -> int:
        """The size of `c`."""
        return max(self.in_cell, default=-1) + 1

    def counted(self) -> tuple[list[ast.Statement], dict[int, int]]:
        """The pragma that the counts need, if any, and the position of each bit in their keys."""
        index = {number: at for at, number in enumerate(sorted(self.qubits))}
        positions = {bit: index[qubit] for bit, qubit in self.in_qubit.items()}
        if not (stored := self.in_cell - positions.keys()):
            return [], positions
        names = [f"{_QUBITS.name}.b"] * bool(positions) + [_BITS.name]
        first = len(index) if positions else 0
        pragma = ast.Directive("qx", "counts", {"bits": names})
        return [pragma], positions | {bit: first + bit for bit in stored}

    def _copy(self, bits: Collection[int]) -> None:
        copies = []
        for bit in bits:
            outcome = self._outcome(self.in_qubit.pop(bit))
            copies.append(ast.Operation("mov", (outcome,), (self.read(bit),)))
        if copies:
            self._output.append(ast.Bundle(tuple(copies)))
