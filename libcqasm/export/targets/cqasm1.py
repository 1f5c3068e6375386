"""Writes cQASM 1.0, or 1.2 if a measurement or a preparation has a condition."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import takewhile
from typing import assert_never

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import NOWHERE
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.formats import Exported
from libcqasm.export.partial_evaluation.analysis import DISPLAYS
from libcqasm.export.partial_evaluation.circuit import (
    Begin,
    BeginBlock,
    BitValue,
    Circuit,
    Delay,
    End,
    EndBlock,
    GuardedAction,
    MaterialiseBits,
    Measure,
    Prepare,
    Wait,
)
from libcqasm.export.partial_evaluation.decisions import Guard, Outcome, as_outcome
from libcqasm.export.targets.common import (
    GATES_FROM_Z,
    Output,
    basis_change,
    branches,
    decimal,
    is_crk,
    ranges,
    report_unsupported,
    translate,
    unroll_bit_loops,
)
from libcqasm.export.targets.listing import Listing
from libcqasm.export.targets.measurement_bits import MeasurementBits, OutcomeBackups, spare_bits
from libcqasm.export.targets.noise import NoiseCount
from libcqasm.linalg.gate import Gate, gate_on
from libcqasm.program import Cell, Directive, Program, Qubit
from libcqasm.program.places import write_place
from libcqasm.program.types import QubitType

_FIXED = ("i", "x", "y", "z", "h", "s", "sdag", "t", "tdag", "x90", "mx90", "y90", "my90", "swap")
# `u` is missing, because QX does not run it.
_NAMES = {
    0: {name: name for name in (*_FIXED, "rx", "ry", "rz")},
    1: {"x": "cnot", "z": "cz", "rz": "cr"},
    2: {"x": "toffoli"},
}


def write(program: Program) -> Exported:
    """The program in cQASM 1.x."""
    return translate(program, "cQASM 1.0", _render, flips=True)


def native(gate: Gate) -> bool:
    """Whether cQASM 1.0 has this gate."""
    return gate.name in _NAMES.get(len(gate.controls), ()) or is_crk(gate)


def _render(circuit: Circuit, diagnostics: ExportDiagnostics) -> str:
    """Write plainly, and then again with each kind of backup for the outcomes that this loses."""
    if not circuit.width:
        diagnostics.refuse(NOWHERE, "cQASM 1.0 needs at least one qubit", "declare one: `qubit q`")
        diagnostics.errors.stop()
    backups = OutcomeBackups()
    writer = _Writer(circuit, diagnostics, backups)
    if writer.bits.lost:
        backups.kept.update(writer.bits.lost)
        writer = _Writer(circuit, diagnostics, backups)
    if writer.bits.lost:
        backups.saved.update(spare_bits(circuit, list(writer.bits.lost)))
        writer = _Writer(circuit, diagnostics, backups)
    if writer.bits.lost:
        unroll_bit_loops(circuit, diagnostics)
    for outcome, span in writer.bits.lost.items():
        name = circuit.program.qubits[outcome.qubit]
        diagnostics.refuse(
            span,
            f"cQASM 1.0 has no bit in which to keep the outcome of `{name}` for long enough",
            "measuring overwrites a qubit's bit and preparing clears it, as `@qx clear_bit` does; "
            "declare a spare qubit to lend its bit, or export to `openqasm3`",
        )
    return writer.text()


class _Writer:
    def __init__(
        self, circuit: Circuit, diagnostics: ExportDiagnostics, backups: OutcomeBackups
    ) -> None:
        self._circuit, self._diagnostics, self._backups = circuit, diagnostics, backups
        self._output, self.bits = Output(diagnostics, native), MeasurementBits()
        self._width = max([circuit.width, *(bit + 1 for bit in backups.saved.values())])
        self._listing = Listing()
        self._version, self._noise = "1.0", list[str]()
        self._collapsed: dict[int, Outcome] = {}  # qubits still in the state that was measured
        self._looping = self._started = False
        self._draws, self._operations = NoiseCount(), 0  # the quantum ones of the step in hand
        for at, step in enumerate(circuit.steps):
            self.bits.span = step.span
            if not isinstance(step.action, Gate) or step.guard is True:
                self._listing.add(self.bits.restore(), None)
            with self._output.at(step.span):
                self._operations = 0
                lines = self._step(step, at)
                self._output.budget.spend(len(lines))
                joined = self._listing.add(lines, step.bundle if _is_quantum(step) else None)
                if self._noise and _is_quantum(step):
                    self._draws.add(step, self._operations - joined)
        self._legend = self._report() if circuit.counted else self._finish()

    def text(self) -> str:
        if self._noise:
            self._draws.warn(self._circuit.program, self._diagnostics)
        if self._legend:
            message = "cQASM 1.0 counts one bit for each qubit, so the keys of the counts change"
            span = self._circuit.reported[0].span
            self._diagnostics.warn(span, message, "comments at the top say where each bit is")
        header = [f"version {self._version}", f"qubits {self._width}", *self._noise]
        lines = [*header, *self._register_legend(), *self._legend, "", *self._listing.lines()]
        return "\n".join(lines).rstrip("\n") + "\n"

    def _register_legend(self) -> Iterable[str]:
        registers = [r for r in self._circuit.program.resources if isinstance(r.type, QubitType)]
        for register in registers if [r.name for r in registers] != ["q"] else ():
            first = self._circuit.qubit(Qubit(register))
            yield f"# {register.name} is q[{ranges(range(first, first + register.size))}]"

    def _finish(self) -> list[str]:
        """Leave in each bit what the program leaves in it."""
        reported = self._circuit.reported
        bit_values = [BitValue(bit, value) for bit, (_, value, _) in enumerate(reported)]
        with self._output.at(NOWHERE):
            self._listing.add(
                self.bits.materialise(bit_values, [each.span for each in reported]), None
            )
        return []

    def _report(self) -> list[str]:
        """Find the declared bits among those of the qubits, and say where they are."""
        legend, moved = [], False
        for at, (place, value, span) in enumerate(self._circuit.reported):
            self.bits.span = span
            outcome, inverted = as_outcome(value) or (None, False)
            bit, differs = self.bits.find(outcome) if outcome else (at, False)
            if value is False and (at >= self._width or self.bits.value(at) is not False):
                legend.append(f"# {write_place(place)} is always 0")
                moved = True
                continue
            if value is not False and (outcome is None or differs != inverted):
                bit, self._width = self._width, self._width + 1
                with self._output.at(span):
                    self._listing.add(self.bits.assign(bit, value), None)
            legend.append(f"# {write_place(place)} is counted as b[{bit}]")
            moved |= bit != at
        return legend if moved or len(legend) != self._width else []

    def _step(self, step: GuardedAction, at: int) -> list[str]:
        self._started |= _is_quantum(step)
        match action := step.action:
            case Gate():
                for qubit in action.targets:
                    self._collapsed.pop(qubit, None)
                return self.bits.conditioned(step.guard, self._gates([action]))
            case Measure():
                return self._measure(action, step.guard)
            case Prepare():
                return self._prepare(action, step.guard)
            case MaterialiseBits():
                return self._materialise(action)
            case Delay(qubits, cycles):
                operand = f"q[{ranges(sorted(qubits))}]"
                return [f"wait {operand}, {cycles}" if cycles else f"barrier {operand}"]
            case Wait(cycles, quantum):
                # A `qwait` counts from the start of the bundle before, which takes a cycle here.
                cycles -= quantum and not isinstance(self._circuit.steps[at - 1].action, Wait)
                return [f"skip {cycles}"] * (cycles > 0)
            case Directive():
                return self._pragma(action, step)
            case Begin():
                self._begin(action, at)
            case End():
                self._listing.end()
                self._looping = False
            case BeginBlock() | EndBlock():
                raise AssertionError("only a target that has `while` is given blocks")
            case _:
                assert_never(action)
        return []

    def _gates(self, gates: Iterable[Gate]) -> list[str]:
        lines = [_spell(part) for gate in gates for part in self._output.parts(gate)]
        self._operations += len(lines)
        return lines

    def _measure(self, measure: Measure, guard: Guard) -> list[str]:
        first, *others = measure.qubits
        self._operations += 1
        # All of OpenQL's platforms have `measure`, and few have `measure_z`.
        lines = [f"{'measure' if measure.axes == 'z' else f'measure_{measure.axes}'} q[{first}]"]
        if others:  # libqasm reads a `measure_parity` of two qubits, but nothing runs it
            before, after = map(self._gates, basis_change(measure))
            lines = [*before, f"measure q[{first}]", *after]
            for bit in others:
                lines += [f"c-not b[{bit}], b[{bit}]"] * (self.bits.value(bit) is not False)
                lines.append(f"c-not b[{first}], b[{bit}]")
        lines = self._if(guard, lines)
        for qubit, result in zip(measure.qubits, measure.results, strict=True):
            self.bits.assume(qubit, result.value)
            self._collapsed.pop(qubit, None)
        if guard is True and measure.axes == "z":
            self._collapsed[first] = measure.results[0]
        return lines + self._save(measure.results)

    def _prepare(self, prepare: Prepare, guard: Guard) -> list[str]:
        qubit, axis, result = prepare
        outcome = self._collapsed.pop(qubit, None)
        if guard is True and outcome and outcome in self._backups.kept:
            # Undoing the outcome prepares the qubit too, and leaves its bit alone.
            self._draws.differs(self.bits.span)  # but it undoes no error since the measurement
            lines = self.bits.conditioned(outcome.value, [f"x q[{qubit}]"]) + self.bits.restore()
            return lines + self._gates(gate_on(name, qubit) for name in GATES_FROM_Z[axis])
        self._operations += 1
        lines = self._if(guard, [f"prep_{axis} q[{qubit}]"])
        if result and result.merged:
            self.bits.assume(qubit, result.value)
        elif guard is True:
            self.bits.assume(qubit, False)
        elif self.bits.value(qubit) is not False:
            self.bits.invalidate(qubit)
        return lines + self._save([result])

    def _materialise(self, materialise: MaterialiseBits) -> list[str]:
        lines = self.bits.materialise(list(filter(self._circuit.needs, materialise.bit_values)))
        for bit_value in materialise.bit_values:
            if bit_value.becomes:
                self.bits.assume(bit_value.qubit, bit_value.becomes.value)
        # What a bit holds at the start of a loop changes with each repeat, unlike a copy.
        return lines + self._save([s.becomes for s in materialise.bit_values if s.serves is None])

    def _save(self, results: Iterable[Outcome | None]) -> list[str]:
        lines = []
        for outcome in dict.fromkeys(results):
            if outcome and (bit := self._backups.saved.get(outcome)) is not None:
                if self._looping:
                    self.bits.invalidate(bit)
                lines += self.bits.assign(bit, outcome.value)
        return lines

    def _if(self, guard: Guard, lines: list[str]) -> list[str]:
        def test(outcome: Outcome) -> tuple[str, bool]:
            bit, inverted = self.bits.find(outcome)
            return f"b[{bit}]", inverted

        if guard is not True:
            self._version = "1.2"
            message = "measuring or preparing under a condition needs cQASM 1.2"
            self._diagnostics.warn(
                self.bits.span, message, "libqasm reads that, but QX does not run it"
            )
        return branches(guard, lines, test, negation=False)

    def _begin(self, begin: Begin, at: int) -> None:
        self._listing.begin(begin.name, begin.repeats)
        self._looping = begin.repeats > 1
        if self._looping:
            self._collapsed.clear()
            steps = self._circuit.steps
            rest = (steps[later].action for later in range(at, len(steps)))
            body = takewhile(lambda action: not isinstance(action, End), rest)
            for bit in {a.qubit for a in body if isinstance(a, Prepare)} - begin.carried:
                if self.bits.value(bit) is not False:  # the first repeat clears it for the others
                    self.bits.invalidate(bit)

    def _pragma(self, pragma: Directive, step: GuardedAction) -> list[str]:
        places = [place for named in pragma.places.values() for place in named]
        indices = ranges(self._circuit.qubit(p) for p in places if not isinstance(p, Cell))
        if pragma.name == "error_model":
            self._error_model(pragma, step.guard)
        elif pragma.name in DISPLAYS and step.guard is True:
            return [pragma.name + f" b[{indices}]" * bool(indices)]
        elif pragma.name == "reset_averaging" and step.guard is True:
            return ["reset-averaging" + f" q[{indices}]" * bool(indices)]
        else:
            report_unsupported(pragma, self._diagnostics, step.span)
        return []

    def _error_model(self, pragma: Directive, guard: Guard) -> None:
        data = pragma.data or {}
        args = data.get("args", ())
        if not any(args) and not self._noise:
            return
        if self._noise or self._started or guard is not True:
            hint = "give it once, before the first gate"
            raise CompileError(
                "in cQASM 1.0, one error model holds for the whole program", hint=hint
            )
        if data["name"] != "depolarizing_channel" or len(set(args)) > 1:
            hint = "QX has only `depolarizing_channel`, with one probability"
            raise CompileError("cQASM 1.0 lacks this error model", hint=hint)
        self._noise.append(f"error_model depolarizing_channel, {decimal(sum(args))}")


def _is_quantum(step: GuardedAction) -> bool:
    return isinstance(step.action, Gate | Measure | Prepare)


def _spell(gate: Gate) -> str:
    operands = [f"q[{qubit}]" for qubit in gate.qubits]
    if gate.name == "rzk":
        return f"crk {', '.join(operands)}, {gate.angles[0] + 1}"
    operands += map(decimal, gate.angles)
    return f"{_NAMES[len(gate.controls)][gate.name]} {', '.join(operands)}"
