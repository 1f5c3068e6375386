"""What is left of a program once its classical part has run: steps, guarded by outcomes."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from libcqasm.base.source import Span
from libcqasm.export.partial_evaluation.decisions import Guard, Outcome, outcomes
from libcqasm.linalg.gate import Gate
from libcqasm.program import Bit, Cell, Directive, Program, Qubit


class Measure(NamedTuple):
    """Measures a product of Paulis. `results` has what each qubit's bit holds afterwards."""

    qubits: tuple[int, ...]
    axes: str
    results: tuple[Outcome, ...]


class Prepare(NamedTuple):
    """Prepares a qubit. If that clears a bit which may be set, `result` is its new value."""

    qubit: int
    axis: str
    result: Outcome | None = None


class BitValue(NamedTuple):
    """The value that a qubit's measurement bit must hold."""

    qubit: int
    value: Guard
    serves: Outcome | None = None  # it is needless unless this outcome is used
    becomes: Outcome | None = None  # what later steps call the bit's value


class MaterialiseBits(NamedTuple):
    """The point at which these bits must really hold these values. Elsewhere they need not."""

    bit_values: tuple[BitValue, ...]


class Delay(NamedTuple):
    """Keeps qubits idle. For 0 cycles, it is a barrier."""

    qubits: tuple[int, ...]
    cycles: int


class Wait(NamedTuple):
    """A `wait` or a `qwait` of the whole processor."""

    cycles: int
    quantum: bool  # whether it is a `qwait`


class Begin(NamedTuple):
    """The steps up to the next `End` are a subcircuit."""

    name: str
    repeats: int
    number: int  # its place in the program
    carried: frozenset[int]  # the qubits whose bits it writes, if it is a loop


class End(NamedTuple):
    """The end of the subcircuit that the last `Begin` started."""

    repeats: int


class BeginBlock(NamedTuple):
    """The steps up to the matching `EndBlock` run in the shots where `entry` holds at this point.

    They run once, or with a `condition` for as long as that holds.
    """

    entry: Guard
    condition: Guard | None = None

    @property
    def tested(self) -> set[Outcome]:
        """The outcomes that decide whether the block runs."""
        return outcomes(self.entry) | outcomes(self.condition)


@dataclass(frozen=True)
class EndBlock:
    """The end of the innermost block."""


Action = (
    Gate | Measure | Prepare | MaterialiseBits | Delay | Wait | Directive
    | Begin | End | BeginBlock | EndBlock
)  # fmt: skip


class GuardedAction(NamedTuple):
    """One action of a circuit, which happens in the shots where its guard holds."""

    action: Action
    span: Span
    guard: Guard = True
    bundle: int = 0  # steps that share a number may run at once


class CountedBit(NamedTuple):
    """One character of the keys of the counts, with the statement that last wrote it."""

    place: Cell | Bit
    value: Guard
    span: Span


@dataclass
class Circuit:
    """The steps that partial evaluation leaves, and the bits that the counts report."""

    program: Program
    width: int
    qubit: Callable[[Qubit | Bit], int]  # gives its number
    steps: list[GuardedAction]
    reported: list[CountedBit]  # the lowest first
    counted: Span | None  # the `pragma qx counts`, without which each qubit's bit is reported

    @cached_property
    def last_use(self) -> dict[Outcome, int]:
        """The position of the last step that needs each outcome, for those that are needed."""
        last: dict[Outcome, int] = {}
        for at, used in self._uses():
            last.update(dict.fromkeys(used, at))
        return last

    def needs(self, bit_value: BitValue) -> bool:
        """Whether anything later depends on the bit having this value."""
        return bit_value.serves is None or bit_value.serves in self.last_use

    def _uses(self) -> Iterator[tuple[int, set[Outcome]]]:
        outer: set[Outcome] = set()  # used in the subcircuit in hand, and made before it
        inner: set[Outcome | None] = set()
        for at, step in enumerate(self.steps):
            used = outcomes(step.guard)
            match step.action:
                case MaterialiseBits(bit_values):
                    used = used.union(*[outcomes(bit_value.value) for bit_value in bit_values])
                case Measure(results=results):
                    inner.update(results)
                case BeginBlock() as block:
                    used = block.tested
                case Begin():
                    outer, inner = set(), set()
                case End(repeats) if repeats > 1:  # the next repeat needs them again
                    used = outer
            if used:
                outer.update(outcome for outcome in used - outer if outcome not in inner)
                yield at, used
        for reported in self.reported:
            yield len(self.steps), outcomes(reported.value)
