"""Which cells and qubits can still affect the answer, at each row of the code.

A cell is live if its value may reach a jump, a gate, a fault or what is observed at the end. Two
branches that differ only in other cells have the same future. A qubit is live if it may be used
before it is prepared. Sets of both are bit masks, in which the qubits have the lowest bits.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from libcqasm.program import Instruction
from libcqasm.program.accesses import own_reads
from qx.encode.executable import Executable
from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import events, fixed_point
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.runtime.exact.roles import Flags

_LONG_ARRAY = 256  # elements; a longer array is live or dead as a whole, to keep the masks short
_BRANCHES = (op.JUMP_IF, op.REAL_JUMP_IF, op.REPEAT)
_MAY_FAULT = frozenset(
    op.FIXED + code
    for code in range(len(fixed_point.NAMES))
    if fixed_point.SHL <= code <= fixed_point.TBIT or code >= fixed_point.FROM_REAL
)


class Live(NamedTuple):
    """A flag for each cell, and one for each qubit."""

    cells: Flags
    qubits: Flags


class _Effect(NamedTuple):
    """What a row does to the cells."""

    reads: int = 0  # whatever becomes of its result
    sources: int = 0  # which matter only if the result does
    writes: int = 0
    replaces: bool = True  # whether it is sure to write all of those


class Liveness:
    """The analysis runs when it is first needed, which in a program without feedback is never."""

    def __init__(self, executable: Executable, cells: Flags, qubits: Flags) -> None:
        """The flags say what is observed at the program's end."""
        self._executable, self._observed = executable, Live(cells, qubits)
        self._cells: list[range] = []  # for each bit of a mask above the qubits
        self._masks: dict[tuple[int, int], int] = {}
        self._by_row: dict[int | None, Live] = {None: self._observed}

    def at(self, row: int | None) -> Live:
        """What is live just before a row runs, or at the end."""
        if row not in self._by_row:
            assert row is not None
            (rows, masks), width = self._solution, self._executable.width
            digits = f"{masks[bisect_left(rows, row)]:0{width}b}"[::-1]
            flags = np.frombuffer(digits.encode(), np.uint8) == ord("1")
            cells = np.zeros_like(self._observed.cells)
            for span in (self._cells[k] for k in np.flatnonzero(flags[width:]).tolist()):
                cells[span.start : span.stop] = True
            cells[self._executable.rules[:, table.CHANNEL_CELL]] = True
            # A ZZ coupling lets even an idle qubit act on others.
            self._by_row[row] = Live(cells, flags[:width] | (len(self._executable.couplings) > 0))
        return self._by_row[row]

    @cached_property
    def _solution(self) -> tuple[list[int], list[int]]:
        """The rows that use cells or jump, and the mask of the cells that are live before each."""
        is_plain = np.isin(self._executable.code[:, op.OP], (op.AWAIT, op.NOTHING))
        rows = np.flatnonzero(~is_plain).tolist()
        effects, following = self._effects(rows), self._successors(rows)
        masks, is_settled = [0] * len(rows), False
        while not is_settled:
            is_settled = True
            for k in reversed(range(len(rows))):
                reads, sources, writes, replaces = effects[k]
                live = 0
                for successor in following[k]:
                    live |= masks[successor]
                if live & writes:
                    live = (live & ~writes if replaces else live) | sources
                if (live := live | reads) != masks[k]:
                    masks[k], is_settled = live, False
        return rows, masks

    def _successors(self, rows: list[int]) -> list[list[int]]:
        lines = self._executable.code[rows][:, [op.OP, op.D]].tolist()
        returns = [k + 1 for k, (opcode, _) in enumerate(lines) if opcode == op.CALL]
        following = []
        for k, (opcode, target) in enumerate(lines):
            if opcode in (op.JUMP, op.CALL, *_BRANCHES):
                following.append([bisect_left(rows, target), *[k + 1] * (opcode in _BRANCHES)])
            else:
                following.append({op.RETURN: returns, op.FINISH: []}.get(opcode, [k + 1]))
        return following

    def _effects(self, rows: list[int]) -> list[_Effect]:
        opcodes = self._executable.code[:, op.OP]
        effects, read_in_bundle = [], 0
        for row in reversed(rows):
            effect = self._effect(row)
            if opcodes[row] == op.STAGE:  # The rest of its bundle still reads the old bit.
                effect = effect._replace(writes=effect.writes & ~read_in_bundle)
            else:
                read_in_bundle |= effect.reads | effect.sources
            if opcodes[row] == op.ISSUE and opcodes[row + 1] != op.YIELD:
                read_in_bundle = 0
            effects.append(effect)
        return effects[::-1]

    def _effect(self, row: int) -> _Effect:
        executable, mask = self._executable, self._mask
        opcode, a, b, d, width = executable.code[row, : op.POINT].tolist()
        match opcode:
            case op.MOVE:
                return self._assignment(d, 0, mask(a))
            case op.SELECT:
                return self._assignment(d, 0, mask(a) | mask(b) | mask(width))
            case op.LOAD | op.ADDRESS:
                return self._assignment(d, mask(b), mask(a, width) if opcode == op.LOAD else 0)
            case op.STORE:
                return _Effect(mask(b), mask(a), mask(d, width), replaces=False)
            case op.POP | op.READ_CLOCK | op.RANDOM:
                return self._assignment(d, 0, 0)
            case op.JUMP_IF | op.REAL_JUMP_IF:
                return _Effect(mask(a) | mask(b))
            case op.REPEAT | op.PUSH | op.WAIT | op.QWAIT | op.CHECK | op.MARK:
                return _Effect(mask(a))
            case op.ROTATE:
                return _Effect(mask(a) | mask(b) | mask(d))
            case op.COMMIT:
                return _Effect(mask(a, 2 * b))
            case op.FINISH:
                return _Effect(self._at_end)
            case op.STAGE:
                return self._operation(a)
            case op.YIELD if a == events.ACTION and not b:
                statement = executable.sites[row].statement
                places = own_reads(statement) if isinstance(statement, Instruction) else ()
                static = (place for place in places if isinstance(place.index, int))
                return _Effect(self._union(executable.memory.addresses(static)))
        if op.REAL_COMPARE < opcode < op.FIXED:
            return _Effect()
        both = mask(a) | mask(b)
        # Under --strict an overflow is noted, and that may fail later.
        return self._assignment(d, both if opcode in _MAY_FAULT or self.is_strict else 0, both)

    def _operation(self, number: int) -> _Effect:
        row = self._executable.operations[number].tolist()
        kind, first, count = row[col.KIND], row[QUBITS_AT], row[TARGETS] + row[CONTROLS]
        qubits = self._executable.operands[first : first + count].tolist()
        used = sum(1 << qubit for qubit in qubits)
        bits = self._union(qubits) if kind in (col.MEASURE, col.RESET_AND_CLEAR) else 0
        if kind in (col.RESET, col.RESET_AND_CLEAR):
            return _Effect(writes=used | bits)
        is_passive = kind in (col.DELAY, col.RESET_AVERAGES) or (kind == col.CHANNEL and count == 1)
        return _Effect(0 if is_passive else used, writes=bits)

    def _assignment(self, cell: int, reads: int, sources: int) -> _Effect:
        return _Effect(reads, sources, self._mask(cell), self._long_array(cell) is None)

    def _union(self, cells: Iterable[int]) -> int:
        union = 0
        for cell in cells:
            union |= self._mask(cell)
        return union

    def _mask(self, first: int, count: int = 1) -> int:
        """The mask of some cells of one array. Constants have no bit, as they never differ."""
        if (first, count) not in self._masks:
            array = self._long_array(first)
            if array is None and count > 1:
                mask = self._union(range(first, first + count))
            elif array and (first, count) != (array.start, len(array)):
                mask = self._mask(array.start, len(array))
            elif array or first < self._executable.memory.declared or first in self._written:
                mask = 1 << self._executable.width + len(self._cells)
                self._cells.append(range(first, first + count))
            else:
                mask = 0
            self._masks[first, count] = mask
        return self._masks[first, count]

    def _long_array(self, cell: int) -> range | None:
        return next((array for array in self._long_arrays if cell in array), None)

    @cached_property
    def _long_arrays(self) -> list[range]:
        memory = self._executable.memory
        starts = ((memory.base[r.name], memory.size(r)) for r in memory.resources)
        arrays = [range(at, at + size) for at, size in starts if at >= memory.width]
        long = [array for array in arrays if len(array) > _LONG_ARRAY]
        return [*long, self._executable.transcript]

    @cached_property
    def _at_end(self) -> int:
        cells, qubits = (np.flatnonzero(flags).tolist() for flags in self._observed)
        return self._union(cells) | sum(1 << qubit for qubit in qubits)

    @cached_property
    def _written(self) -> set[int]:
        """The temporaries, and more: any number that a row has as a result or as a counter."""
        code = self._executable.code
        return {*code[:, op.D].tolist(), *code[code[:, op.OP] == op.REPEAT, op.A].tolist()}

    @cached_property
    def is_strict(self) -> bool:
        """Whether the program checks what it reads, so that its shadow memory matters."""
        return bool((self._executable.code[:, op.OP] == op.CHECK).any())
