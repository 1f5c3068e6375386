"""Carries out the instructions of a bundle, but for flow control, and records the quantum steps."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from libcqasm.base.reporting import Budget, CompileError, LimitError
from libcqasm.base.source import NOWHERE, Span
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.export.partial_evaluation import analysis
from libcqasm.export.partial_evaluation.circuit import (
    Action,
    BitValue,
    Delay,
    GuardedAction,
    MaterialiseBits,
    Measure,
    Prepare,
    Wait,
)
from libcqasm.export.partial_evaluation.decisions import (
    Guard,
    Outcome,
    TooManyOutcomesError,
    Unknown,
    both,
    combine,
    leaves,
    outcomes,
    paths,
    select,
    where,
)
from libcqasm.export.partial_evaluation.memory import CASES, Memory, Value
from libcqasm.isa.table import builtin
from libcqasm.linalg.gate import Gate
from libcqasm.linalg.matrices import fixed_matrices
from libcqasm.program import Axis, Bit, Cell, Instruction, Literal, Qubit
from libcqasm.program.accesses import qx_annotation

Effect = Callable[[], None]


class Recorder:
    """Runs instructions on a `Memory`, and collects the steps of the circuit.

    With `flips`, the target can invert a bit, so `not` is recorded where it happens.
    """

    def __init__(
        self, memory: Memory, diagnostics: ExportDiagnostics, budget: Budget, *, flips: bool
    ) -> None:
        self._memory, self._diagnostics, self._budget, self._flips = (
            memory,
            diagnostics,
            budget,
            flips,
        )
        self.steps: list[GuardedAction] = []
        self.span = NOWHERE  # of the instruction in hand
        self.written_at: dict[int | tuple[str, int], Span] = {}  # by qubit, or by cell
        self._bundle = 0
        self._flipped: set[int] = set()  # bits that have changed since they were last materialised

    def record(self, action: Action, guard: Guard = True) -> None:
        """Add a step to the circuit."""
        self.check_known(guard, "whether this runs")
        self.steps.append(GuardedAction(action, self.span, guard, self._bundle))

    def check_known(self, guard: Guard, subject: str) -> None:
        """Refuse a guard that depends on more than outcomes. `subject` starts the message."""
        if guard is not True:
            self._budget.spend(paths(guard))
            self._refuse([outcome.unknown for outcome in outcomes(guard)], subject)

    def request_unrolling(self, unknowns: Iterable[object]) -> None:
        """Ask for the loops that made these values unknown to be unrolled in the next attempt."""
        loops = (unknown.loop for unknown in unknowns if isinstance(unknown, Unknown))
        self._diagnostics.unroll |= {loop for loop in loops if loop is not None}

    def condition(self, instruction: Instruction, guard: Guard) -> Guard:
        """The guard, narrowed to the shots in which the instruction's conditions hold."""
        for condition in instruction.conditions:
            guard = both(guard, self._memory.truth(self._memory.read(condition, guard)))
        return guard

    def run(
        self, instructions: Sequence[Instruction], guard: Guard, controls: tuple[int, ...] = ()
    ) -> None:
        """Run a bundle: all read before any writes. `controls` are those of an enclosing body."""
        self._budget.spend(len(instructions))
        self._bundle += 1
        effects: list[tuple[Span, Effect]] = []
        bodies: list[tuple[Span, Effect]] = []
        for instruction in sorted(instructions, key=analysis.writes_bits_in_body):
            self.attempt(partial(self._start, instruction, guard, controls, effects, bodies))
        # Bodies change bits as they go, so they wait until every condition has been read.
        for self.span, body in bodies:
            self.attempt(body)
        for self.span, effect in effects:
            self.attempt(effect)

    def attempt(self, effect: Effect) -> None:
        """Call `effect`, and report its error instead of raising it, unless a limit is passed."""
        try:
            effect()
        except LimitError:
            raise
        except CompileError as error:
            self._diagnostics.refuse(self.span, error.message, error.hint)

    def store(self, place: Cell | Bit, value: Value, guard: Guard) -> Effect:
        """Finds the place now, and writes to it when called."""
        memory = self._memory
        if isinstance(place, Bit):
            return partial(self._set_bit, memory.qubit(place), memory.truth(value), guard)
        addresses = memory.addresses(place, guard)

        def write() -> None:
            if isinstance(addresses, Unknown):
                memory.forget(place.resource, addresses)
                return
            for index, when in addresses:
                memory.write(place.resource, index, value, both(guard, when))
                self.written_at[place.resource.name, index] = self.span

        return write

    def materialise(self, qubits: Iterable[int] = ()) -> None:
        """Bring the real bits up to date with every `not` so far, and those of `qubits` too.

        This does nothing for a target that cannot invert a bit.
        """
        bit_values, bits = [], self._memory.bits
        for qubit in sorted(self._flipped.union(qubits)) if self._flips else ():
            name = self._memory.outcome(qubit, merged=True) if paths(bits[qubit]) > 2 else None
            bit_values.append(BitValue(qubit, bits[qubit], becomes=name))
            bits[qubit] = name.value if name else bits[qubit]
        self._flipped.clear()
        self.require(bit_values)

    def require(self, bit_values: Sequence[BitValue]) -> None:
        """Record that these bits must hold these values here."""
        for bit_value in bit_values:
            self.check_known(bit_value.value, "a measurement bit")
        if bit_values:
            self.record(MaterialiseBits(tuple(bit_values)))

    def _refuse(self, values: Sequence[object], subject: str) -> None:
        if causes := sorted({value.cause for value in values if isinstance(value, Unknown)}):
            self.request_unrolling(values)
            hint = "an exported circuit can depend only on constants and on measurement bits"
            raise CompileError(f"{subject} depends on {causes[0]}", hint=hint)

    def _start(
        self,
        instruction: Instruction,
        guard: Guard,
        controls: tuple[int, ...],
        effects: list[tuple[Span, Effect]],
        bodies: list[tuple[Span, Effect]],
    ) -> None:
        memory, definition = self._memory, instruction.definition
        self.span = self._diagnostics.origin(instruction.span, instruction.annotations, self.span)
        if (guard := self.condition(instruction, guard)) is False:
            return
        controls += tuple(map(memory.qubit, instruction.controls))
        qubits = tuple([memory.qubit(o) for o in instruction.operands if isinstance(o, Qubit)])
        if instruction.body is not None:
            bodies.append((self.span, partial(self._body, instruction, guard, controls, effects)))
        elif definition.kind == "classical":
            (result,) = instruction.results
            values = [memory.read(operand, guard) for operand in instruction.operands]
            value = memory.compute(definition.name, values, result.type, guard)
            effects.append((self.span, self.store(result, value, guard)))
        elif definition.kind == "timing" or qx_annotation(instruction, "hold"):
            self._idle(instruction, qubits, guard)
        elif definition.kind == "gate":
            self._gate(instruction, qubits, controls, guard)
        elif controls:
            raise CompileError(f"`{definition.name}` cannot have a quantum control")
        else:
            axes = "".join([o.name for o in instruction.operands if isinstance(o, Axis)])
            clears = qx_annotation(instruction, "clear_bit") is not None
            measures = definition.kind == "measure"
            collapse = self._measure if measures else partial(self._prepare, clears=clears)
            for group in [qubits] if qubits else [(qubit,) for qubit in range(memory.width)]:
                effect = partial(collapse, group, axes or definition.basis, guard)
                effects.append((self.span, effect))
            self._budget.spend(0 if qubits else memory.width)

    def _body(
        self,
        instruction: Instruction,
        guard: Guard,
        controls: tuple[int, ...],
        effects: list[tuple[Span, Effect]],
    ) -> None:
        """Runs it, and then holds its results back with the other writes of its bundle."""
        memory, span, results = self._memory, self.span, instruction.results
        restores = [self.store(result, memory.read(result, True), True) for result in results]
        for bundle in instruction.body or ():
            self.run(bundle.instructions, guard, controls)
        effects += [(span, self.store(r, memory.read(r, guard), guard)) for r in results]
        for restore in restores:
            restore()

    def _gate(
        self,
        instruction: Instruction,
        qubits: tuple[int, ...],
        controls: tuple[int, ...],
        guard: Guard,
    ) -> None:
        definition = instruction.definition
        controls, targets = controls + qubits[: definition.controls], qubits[definition.controls :]
        if definition.rotation is None:
            entry = builtin().written.get(definition.name)
            name = (entry and entry.family) or definition.name
            if fixed_matrices().get(name) == instruction.matrix:
                self.record(Gate(name, targets, controls), guard)
            else:
                self.record(Gate("u", targets, controls, (), instruction.matrix), guard)
            return
        # Angles that follow from outcomes become one guarded gate for each of their values.
        values = [self._memory.read(o, guard) for o in instruction.operands[len(qubits) :]]
        angles = combine(lambda *values: values, *values)
        if len(options := leaves(angles)) > CASES:
            raise TooManyOutcomesError
        for option in options:
            self._refuse(option, "the angle of this gate")
            numbers = tuple([literal.value for literal in option])
            if not all(map(math.isfinite, numbers)):
                raise CompileError("the angle of this gate is not finite")
            if len(options) == 1 or any(numbers) or definition.rotation == "rzk":
                when = guard if len(options) == 1 else both(guard, where(angles, option))
                gate = Gate(definition.rotation, targets, controls, numbers)
                self.record(gate._replace(paulis=definition.paulis), when)

    def _idle(self, instruction: Instruction, qubits: tuple[int, ...], guard: Guard) -> None:
        delay = qx_annotation(instruction, "hold")
        cycles = None if delay else self._memory.read(instruction.operands[0], guard)
        if guard is not True or not (delay or isinstance(cycles, Literal)):
            self._diagnostics.drop(self.span, "a wait that is decided at run time")
        elif isinstance(cycles, Literal):
            if cycles.value < 0:
                raise CompileError(f"cannot wait for {cycles.value} cycles")
            self.record(Wait(int(cycles.value), instruction.definition.name == "qwait"))
        elif delay and delay.data:
            self._delay(qubits, delay.data["cycles"])

    def _delay(self, qubits: tuple[int, ...], cycles: int) -> None:
        """The holds of one bundle are one barrier."""
        last, _, _, bundle = self.steps[-1]
        if isinstance(last, Delay) and (last.cycles, bundle) == (cycles, self._bundle):
            qubits = last.qubits + qubits
            self.steps.pop()
        self.record(Delay(qubits, cycles))

    def _measure(self, qubits: tuple[int, ...], axes: str, guard: Guard) -> None:
        self.materialise()
        if guard is True:
            results = (self._memory.outcome(qubits[0]),) * len(qubits)
        else:
            results = tuple([self._merged(qubit, guard) for qubit in qubits])
        for qubit, result in zip(qubits, results, strict=True):
            self._memory.bits[qubit], self.written_at[qubit] = result.value, self.span
        self.record(Measure(qubits, axes, results), guard)

    def _prepare(self, qubits: tuple[int, ...], axis: str, guard: Guard, clears: bool) -> None:
        self.materialise()
        (qubit,), bits, result = qubits, self._memory.bits, None
        if clears and bits.get(qubit, False) is not False:
            result = self._memory.outcome(qubit) if guard is True else self._merged(qubit, guard)
            bits[qubit], self.written_at[qubit] = result.merged and result.value, self.span
        self.record(Prepare(qubit, axis, result), guard)

    def _merged(self, qubit: int, guard: Guard) -> Outcome:
        """What a bit will hold after a step that writes it only in some shots."""
        self.check_known(guard, "whether this runs")
        result = self._memory.outcome(qubit, merged=True)
        self.require([BitValue(qubit, self._memory.bits.get(qubit, False), serves=result)])
        return result

    def _set_bit(self, qubit: int, value: Guard, guard: Guard) -> None:
        old = self._memory.bits.get(qubit, False)
        self._memory.bits[qubit] = new = select(guard, value, old)
        self.written_at[qubit] = self.span
        self._flipped.add(qubit)
        # A flip that loses the old value waits, in case another bit is about to get a copy.
        if outcomes(old) <= outcomes(new):
            self.materialise()
