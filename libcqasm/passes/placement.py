"""Places a program on its platform's device.

Afterwards each operation's `Definition` has the duration and the channels that the device gives it
on those qubits, and the `Platform` has the noise of the program's own qubits, counted in cycles.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.passes.device_operations import DeviceOperations
from libcqasm.passes.layout import chip_qubits, start_of, with_layout
from libcqasm.passes.rewriting import rewrite_subcircuits
from libcqasm.program import Bundle, Instruction, Platform, Program, Statement
from libcqasm.program.accesses import QUANTUM_KINDS, all_instructions, qx_annotation
from libcqasm.program.device import Device, QubitProperties
from libcqasm.program.noise import Decoherence, QubitNoise, ReadoutError, ZZCoupling

_SHORTEST = 1e-30  # cycles of T1 or T2; the rates of anything shorter could overflow


def place_on_device(program: Program, layout: Sequence[int] | None, reporter: Reporter) -> Program:
    """`layout` replaces the program's own. Raises `CqasmError` if the device cannot run it."""
    device = program.platform.device
    if device is None and layout is None:
        return program
    try:
        program = program if layout is None else with_layout(program, layout)
        chip = chip_qubits(program) if device else ()
    except CompileError as misfit:
        reporter.error(misfit)
        reporter.stop()
    if device is None:
        hint = "`--gates` gives a gate definition file with a `device`, or a calibration file"
        reporter.warn(
            CompileError("without a device, a layout has no effect", start_of(program), hint)
        )
    else:
        placer = _Placer(DeviceOperations(device, program, chip), reporter)
        program = rewrite_subcircuits(program, lambda each: placer.statements(each.statements))
        reporter.check()
        program = replace(program, platform=_with_noise(program.platform, device, chip))
    return replace(program, warnings=reporter.warnings)


def has_device_noise(program: Program) -> bool:
    """Whether a device gives any of a placed program's qubits or operations noise."""
    platform = program.platform
    if platform.device is None:
        return False
    statements = (s for subcircuit in program.subcircuits for s in subcircuit.statements)
    has_channels = any(each.definition.noise for each in all_instructions(statements))
    return has_channels or bool(platform.qubit_noise or platform.zz_couplings)


class _Placer:
    def __init__(self, operations: DeviceOperations, reporter: Reporter) -> None:
        self._operations, self._reporter = operations, reporter

    def statements(self, statements: Iterable[Statement]) -> Iterator[Statement]:
        for statement in statements:
            if not isinstance(statement, Bundle):
                yield statement
                continue
            try:
                yield self._bundle(statement)
            except CompileError as refusal:
                self._reporter.error(refusal, statement.span)

    def _bundle(self, bundle: Bundle) -> Bundle:
        placed = tuple([self._instruction(instruction) for instruction in bundle.instructions])
        return Bundle(placed, bundle.span, bundle.annotations)

    def _instruction(self, instruction: Instruction) -> Instruction:
        is_hold = instruction.annotations and qx_annotation(instruction, "hold")
        if is_hold or instruction.definition.kind not in QUANTUM_KINDS:
            return instruction
        try:
            definition, warning = self._operations.define(instruction)
            body = instruction.body
            if body and not definition.noise:
                body = self._body(instruction)
        except CompileError as refusal:
            raise CompileError(refusal.message, instruction.span, refusal.hint) from None
        if warning:
            self._reporter.warn(warning, instruction.span)
        if definition is instruction.definition and body is None:
            return instruction
        return replace(instruction, definition=definition, body=body)

    def _body(self, instruction: Instruction) -> tuple[Bundle, ...]:
        """The parts of a gate that has no noise of its own have theirs."""
        try:
            return tuple(map(self._bundle, instruction.body or ()))
        except CompileError as refusal:
            refusal.message = f"in the body of `{instruction.definition.name}`: {refusal.message}"
            raise


def _with_noise(platform: Platform, device: Device, chip: Sequence[int]) -> Platform:
    cycle_ns = platform.cycle_time_ns or 1.0  # A device without one gives no time or frequency.
    general = _qubit_noise(device.qubits.get(None, QubitProperties()), cycle_ns)
    qubits = [
        _qubit_noise(device.qubit(q), cycle_ns) if q in device.qubits else general for q in chip
    ]
    numbers = {qubit: number for number, qubit in enumerate(chip)} if device.couplings else {}
    couplings = [
        ZZCoupling(numbers[first], numbers[second], _radians(zz_hz, cycle_ns))
        for (first, second), zz_hz in (device.couplings or {}).items()
        if zz_hz and first in numbers and second in numbers
    ]
    is_noisy = any(noise != QubitNoise() for noise in qubits)
    return replace(platform, qubit_noise=tuple(qubits) * is_noisy, zz_couplings=tuple(couplings))


def _qubit_noise(qubit: QubitProperties, cycle_ns: float) -> QubitNoise:
    t1 = max((qubit.t1_ns or math.inf) / cycle_ns, _SHORTEST)
    t2 = max(qubit.t2_ns / cycle_ns, _SHORTEST) if qubit.t2_ns else 2 * t1
    return QubitNoise(
        Decoherence(t1, t2) if qubit.t1_ns or qubit.t2_ns else None,
        _radians(qubit.detuning_hz or 0.0, cycle_ns),
        ReadoutError(*qubit.readout) if qubit.readout else None,
    )


def _radians(hertz: float, cycle_ns: float) -> float:
    """The phase that a frequency adds in one cycle."""
    return math.tau * hertz * cycle_ns * 1e-9
