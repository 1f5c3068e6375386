"""The rows of code as they are written, with the source of each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from libcqasm.program import Bundle, Directive, Instruction, Subcircuit
from qx.encode.memory import Memory
from qx.machine import events
from qx.machine import opcodes as op


class Site(NamedTuple):
    """What a row was made from."""

    statement: Instruction | Directive | Subcircuit
    bundle: Bundle | None = None


class Code:
    """The processor's code while it is being written: a row of words for each step."""

    def __init__(self, memory: Memory, strict: bool) -> None:
        self.memory, self.strict = memory, strict
        self.words: list[int] = []
        self.sites: list[Site] = []
        self.site = Site(Subcircuit("default", ()))
        self.ticks = 0  # for the next row to take
        self.return_type = op.RETURN_ADDRESS
        self.zero = memory.constant(0)
        self.transcript = range(0)  # the cells that keep what is printed, if any do
        self.jumps: list[tuple[int, str]] = []  # rows that await a label of this subcircuit
        self._ready_bits: set[int] = set()  # awaited on every way to the next row

    def __len__(self) -> int:
        return len(self.sites)

    def emit(
        self,
        opcode: int,
        a: int = 0,
        b: int = 0,
        d: int = 0,
        width: int = 0,
        point: int = 0,
        signed: int = 0,
    ) -> int:
        self.words += (opcode, a, b, d, width, point, signed, self.ticks)
        self.sites.append(self.site)
        self.ticks = 0
        return len(self.sites) - 1

    def await_bit(self, address: int, duration: int) -> None:
        """Have a bundle wait for a measurement bit, unless an earlier one is sure to have."""
        if address not in self._ready_bits:
            self._ready_bits.add(address)
            self.emit(op.AWAIT, address, point=duration)

    def forget_awaits(self) -> None:
        """From here on any bit may be pending: after a measurement, or where a jump can lead."""
        self._ready_bits.clear()

    def aim(self, jump: int, at: int) -> None:
        self.words[jump * (op.TICKS + 1) + op.D] = at

    def link(self, row_of: Callable[[str], int]) -> None:
        for jump, label in self.jumps:
            self.aim(jump, row_of(label))
        self.jumps.clear()

    @contextmanager
    def only_if(self, conditions: Iterable[int], truth: bool = True) -> Iterator[None]:
        """The rows written inside run only if each of these cells has this truth."""
        order = op.ORDERS["eq" if truth else "ne"]
        skips = [self.emit(op.JUMP_IF, cell, self.zero, point=order) for cell in conditions]
        yield
        for skip in skips:
            self.aim(skip, len(self))

    def copy(self, cell: int) -> int:
        copy = self.memory.reserve()
        self.emit(op.MOVE, cell, d=copy)
        return copy

    def call_host(self, needs_state: bool, only_prints: bool) -> None:
        """Have the host carry out the current site."""
        if needs_state:
            self.emit(op.YIELD, events.DRAIN, only_prints)
        self.emit(op.YIELD, events.ACTION, only_prints)
