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
    """Of a product of Paulis. `results` has what each qubit's bit holds afterwards."""

    qubits: tuple[int, ...]
    axes: str
    results: tuple[Outcome, ...]


class Prepare(NamedTuple):
    """One that clears a bit which may be set has a `result`: what that bit holds afterwards."""

    qubit: int
    axis: str
    result: Outcome | None = None


class Setting(NamedTuple):
    qubit: int
    value: Guard
    serves: Outcome | None = None  # it is needless unless this outcome is used
    becomes: Outcome | None = None  # what later steps call the bit's value


class Settle(NamedTuple):
    """These qubits' bits must really hold these values here. Elsewhere a target is free."""

    settings: tuple[Setting, ...]


class Hold(NamedTuple):
    """Keeps qubits idle. For 0 cycles, it is a barrier."""

    qubits: tuple[int, ...]
    cycles: int


class Wait(NamedTuple):
    cycles: int
    quantum: bool  # whether it is a `qwait`


class Begin(NamedTuple):
    """The steps up to the next `End` are a subcircuit."""

    name: str
    repeats: int
    number: int  # its place in the program
    carried: frozenset[int]  # the qubits whose bits it writes, if it is a loop


class End(NamedTuple):
    repeats: int


Action = Gate | Measure | Prepare | Settle | Hold | Wait | Directive | Begin | End


class Step(NamedTuple):
    action: Action
    span: Span
    guard: Guard = True
    bundle: int = 0  # steps that share a number may run at once


class Reported(NamedTuple):
    """One character of the keys of the counts, with the statement that last wrote it."""

    place: Cell | Bit
    value: Guard
    span: Span


@dataclass
class Circuit:
    program: Program
    width: int
    qubit: Callable[[Qubit | Bit], int]  # gives its number
    steps: list[Step]
    reported: list[Reported]  # the lowest first
    counted: Span | None  # the `pragma qx counts`, without which each qubit's bit is reported

    @cached_property
    def last_use(self) -> dict[Outcome, int]:
        """The position of the last step that needs each outcome, for those that are needed."""
        last: dict[Outcome, int] = {}
        for at, used in self._uses():
            last.update(dict.fromkeys(used, at))
        return last

    def needs(self, setting: Setting) -> bool:
        return setting.serves is None or setting.serves in self.last_use

    def _uses(self) -> Iterator[tuple[int, set[Outcome]]]:
        outer: set[Outcome] = set()  # used in the subcircuit in hand, and made before it
        inner: set[Outcome | None] = set()
        for at, step in enumerate(self.steps):
            used = outcomes(step.guard)
            match step.action:
                case Settle(settings):
                    used = used.union(*[outcomes(setting.value) for setting in settings])
                case Measure(results=results):
                    inner.update(results)
                case Begin():
                    outer, inner = set(), set()
                case End(repeats) if repeats > 1:  # the next repeat needs them again
                    used = outer
            if used:
                outer.update(outcome for outcome in used - outer if outcome not in inner)
                yield at, used
        for reported in self.reported:
            yield len(self.steps), outcomes(reported.value)
