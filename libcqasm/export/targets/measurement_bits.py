"""The bits of cQASM 1.x: one for each qubit, which measuring sets and preparing clears."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE, Span
from libcqasm.export.partial_evaluation.analysis import DISPLAYS
from libcqasm.export.partial_evaluation.circuit import (
    Begin,
    BitValue,
    Circuit,
    End,
    MaterialiseBits,
    Measure,
    Prepare,
)
from libcqasm.export.partial_evaluation.decisions import (
    Guard,
    Outcome,
    as_outcome,
    negate,
    outcomes,
    satisfying_assignments,
    select,
)
from libcqasm.export.targets.common import ranges
from libcqasm.program import Directive


@dataclass
class OutcomeBackups:
    """How to keep the outcomes that an earlier attempt overwrote before their last use."""

    kept: set[Outcome] = field(default_factory=set)  # by preparing its qubit without `prep`
    saved: dict[Outcome, int] = field(default_factory=dict)  # in this other bit


class MeasurementBits:
    """Knows what each bit holds, and gives the instructions that test and change them."""

    def __init__(self) -> None:
        self.span = NOWHERE  # of the step in hand
        self.lost: dict[Outcome, Span] = {}  # needed there, when no bit held it
        self._values: dict[int, Guard] = {}
        self._holders: dict[Outcome, dict[int, bool]] = {}  # and whether inverted there
        self._inverted: set[int] = set()  # for the moment, to test them for 0

    def value(self, bit: int) -> Guard:
        """What a bit holds."""
        return self._values.get(bit, False)

    def assume(self, bit: int, value: Guard) -> None:
        """Note that a bit now holds this value."""
        if old := as_outcome(self.value(bit)):
            del self._holders[old[0]][bit]
        if new := as_outcome(value):
            self._holders.setdefault(new[0], {})[bit] = new[1]
        self._values[bit] = value

    def invalidate(self, bit: int) -> None:
        """Note that a bit holds a value that no condition may use."""
        self.assume(bit, Outcome(-1 - bit, bit).value)

    def find(self, outcome: Outcome) -> tuple[int, bool]:
        """A bit that holds the outcome, and whether it is inverted there."""
        if not (holders := self._holders.get(outcome)):
            self.lost.setdefault(outcome, self.span)
            return outcome.qubit, False
        return next(iter(holders.items()))

    def conditioned(self, guard: Guard, lines: Sequence[str]) -> list[str]:
        """The lines under a guard. `c-` wants all its bits to be 1, so each case gets a copy."""
        if isinstance(guard, bool):
            return [*self.restore(), *lines] if guard else []
        output = []
        for answers in satisfying_assignments(guard):
            tests = [(*self.find(outcome), answer) for outcome, answer in answers.items()]
            bits = {bit for bit, _, _ in tests}
            zeros = {bit for bit, inverted, answer in tests if inverted == answer}
            output += self._invert(self._inverted - bits | zeros)
            condition = f" b[{ranges(sorted(bits))}], "
            output += ["c-" + line.replace(" ", condition, 1) for line in lines]
        return output

    def restore(self) -> list[str]:
        """The lines that invert back the bits that were inverted to test them for 0."""
        return self._invert(set()) if self._inverted else []

    def materialise(self, bit_values: Sequence[BitValue], spans: Sequence[Span] = ()) -> list[str]:
        """The lines that give bits their values; `spans` has a place for each bit.

        A bit changes only once no other still needs what it holds.
        """
        waiting, lines = [s for s in bit_values if s.value != self.value(s.qubit)], []
        while waiting:
            needs = [(other.qubit, outcomes(other.value)) for other in waiting]
            free = (
                bit_value
                for bit_value in waiting
                if not any(
                    bit != bit_value.qubit and wanted & outcomes(self.value(bit_value.qubit))
                    for bit, wanted in needs
                )
            )
            waiting.remove(bit_value := next(free, waiting[0]))
            self.span = spans[bit_value.qubit] if spans else self.span
            lines += self.assign(bit_value.qubit, bit_value.value)
        return lines

    def assign(self, bit: int, value: Guard) -> list[str]:
        """The lines that give a bit this value."""
        old, lines = self.value(bit), self.restore()
        change, own = select(old, negate(value), value), outcomes(old)
        if own & outcomes(change):
            if not own & outcomes(value) or all(len(self._holders.get(o, ())) > 1 for o in own):
                lines.append(f"c-not b[{bit}], b[{bit}]")
                self.assume(bit, False)
                change = value
            elif len(satisfying_assignments(change)) > 1:  # a second flip would test the first
                message = "cQASM 1.0 cannot invert a bit under this condition on the bit itself"
                raise CompileError(message, hint="keep the computed value in a boolean instead")
        lines += self.conditioned(change, [f"not b[{bit}]"]) + self.restore()
        self.assume(bit, value)
        return lines

    def _invert(self, bits: set[int]) -> list[str]:
        changed, self._inverted = bits ^ self._inverted, bits
        return [f"not b[{ranges(sorted(changed))}]"] if changed else []


def spare_bits(circuit: Circuit, lost: Sequence[Outcome]) -> Iterator[tuple[Outcome, int]]:
    """For each outcome that can have one, a bit that nothing touches until its last use."""
    touched = dict.fromkeys(range(circuit.width), len(circuit.steps) + 1)
    loop = None
    for at, step in enumerate(circuit.steps):
        bits: Sequence[int] = ()
        match step.action:
            case Begin(repeats=repeats) if repeats > 1:
                loop = at
            case End():
                loop = None
            case Measure(qubits):
                bits = qubits
            case Prepare(qubit):
                bits = [qubit]
            case MaterialiseBits(bit_values):
                bits = [bit_value.qubit for bit_value in bit_values]
            case Directive(name=name) if name in DISPLAYS:
                bits = range(circuit.width)
        for bit in bits:
            touched[bit] = min(touched[bit], at if loop is None else loop)
    free, width = sorted(touched, key=lambda bit: touched[bit]), circuit.width
    for outcome in sorted(lost, key=lambda outcome: -circuit.last_use[outcome]):
        if free and touched[free[-1]] > circuit.last_use[outcome]:
            yield outcome, free.pop()
        elif circuit.counted:  # the keys of the counts have another length as it is
            yield outcome, width
            width += 1
