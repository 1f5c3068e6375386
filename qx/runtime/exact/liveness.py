"""Which cells can still affect the answer, at each row of the code.

A cell is live if its value may reach a jump, a gate, a fault or what is observed at the end. Two
branches that differ only in other cells have the same future. Sets of cells are bit masks.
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
from qx.kernels.gate_batch import QUBITS_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import events, fixed_point
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.runtime.exact.roles import Flags
from qx.support.intrinsics import Words

_LONG_ARRAY = 256  # elements; a longer array is live or dead as a whole, to keep the masks short
_BRANCHES = (op.JUMP_IF, op.REAL_JUMP_IF, op.REPEAT)
_MAY_FAULT = frozenset(
    op.FIXED + code
    for code in range(len(fixed_point.NAMES))
    if fixed_point.SHL <= code <= fixed_point.TBIT or code >= fixed_point.FROM_REAL
)


class _Effect(NamedTuple):
    """What a row does to the cells."""

    reads: int = 0  # whatever becomes of its result
    sources: int = 0  # which matter only if the result does
    writes: int = 0
    replaces: bool = True  # whether it is sure to write all of those


class Liveness:
    """The analysis runs when it is first needed, which in a program without feedback is never."""

    def __init__(self, executable: Executable, observed: Words, size: int) -> None:
        """Of `size` cells, those at the addresses `observed` are read at the program's end."""
        self._executable, self._observed, self._size = executable, observed, size
        self._cells: list[range] = []  # for each bit of a mask
        self._masks: dict[tuple[int, int], int] = {}
        self._by_row: dict[int | None, Flags] = {}

    def at(self, row: int | None) -> Flags:
        """Whether each cell is live just before a row runs, or at the end."""
        if row not in self._by_row:
            live = self._by_row[row] = np.zeros(self._size, np.bool_)
            if row is None:
                live[self._observed] = True
                return live
            rows, masks = self._solution
            digits = f"{masks[bisect_left(rows, row)]:b}"[::-1]
            for cells in (self._cells[k] for k, digit in enumerate(digits) if digit == "1"):
                live[cells.start : cells.stop] = True
            live[self._executable.rules[:, table.CHANNEL_CELL]] = True
        return self._by_row[row]

    @cached_property
    def _solution(self) -> tuple[list[int], list[int]]:
        """The rows that use cells or jump, and the mask of the cells that are live before each."""
        code = self._executable.code
        opcodes = code[:, op.OP]
        is_plain = np.isin(opcodes, (op.STAGE, op.AWAIT, op.NOTHING))
        staged = self._executable.operations[code[opcodes == op.STAGE, op.A], col.KIND]
        is_plain[opcodes == op.STAGE] = ~np.isin(staged, (col.MEASURE, col.RESET_AND_CLEAR))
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
                first, count = executable.operations[a, [QUBITS_AT, TARGETS]].tolist()
                bits = self._union(executable.operands[first : first + count].tolist())
                return _Effect(writes=bits)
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
                mask = 1 << len(self._cells)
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
        starts = ((memory.base[r.name], r.size) for r in memory.resources)
        arrays = [range(at, at + size) for at, size in starts if at >= memory.width]
        long = [array for array in arrays if len(array) > _LONG_ARRAY]
        return [*long, self._executable.transcript]

    @cached_property
    def _at_end(self) -> int:
        return self._union(self._observed.tolist())

    @cached_property
    def _written(self) -> set[int]:
        """The temporaries, and more: any number that a row has as a result or as a counter."""
        code = self._executable.code
        return {*code[:, op.D].tolist(), *code[code[:, op.OP] == op.REPEAT, op.A].tolist()}

    @cached_property
    def is_strict(self) -> bool:
        """Whether the program checks what it reads, so that the marks of its cells matter."""
        return bool((self._executable.code[:, op.OP] == op.CHECK).any())
