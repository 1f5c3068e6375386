"""A recording as a value change dump, for waveform viewers."""

from __future__ import annotations

import io
from collections.abc import Iterable, Iterator
from fractions import Fraction
from operator import itemgetter
from typing import Any

from vcd import VCDWriter

from libcqasm.program.types import Fixed
from qx.runtime.recording import LOSSES, Recording
from qx.runtime.result import Result
from qx.runtime.values import plain_value

Change = tuple[int, Any, Any]  # a cycle, a signal and its new value

_IDLE = "-"


def to_vcd(result: Result) -> str:
    """The trace of a recorded run. A cycle lasts as long as the platform says, or else 1 ns."""
    recording = result.details.recording
    assert recording
    nanoseconds = recording.program.platform.cycle_time_ns or 1
    unit, scale = ("ns", 1) if nanoseconds % 1 == 0 else ("ps", 1000)
    ticks, parts = max(Fraction(str(nanoseconds)) * scale, Fraction(1)).as_integer_ratio()

    def time(cycle: int) -> int:
        """Rounding the length of a cycle instead would add up to a drift."""
        return (cycle * ticks + parts // 2) // parts

    text = io.StringIO()
    comment = f"the first {recording.window} bundles only" if recording.cut else ""
    writer = VCDWriter(text, f"1 {unit}", date="", comment=comment)
    changes = [*_processors(recording, writer), *_resources(recording, writer)]
    # Only the last value that a signal takes within a cycle is kept.
    last = {(cycle, id(signal)): (cycle, signal, value) for cycle, signal, value in changes}
    for cycle, signal, value in sorted(last.values(), key=itemgetter(0)):
        writer.change(signal, time(cycle), value)
    ends = [step.end for step in recording.bundles[-1:]] + [o.end for o in recording.operations]
    writer.close(time(max([*ends, *(cycle for cycle, _ in last)])))
    return text.getvalue()


def _processors(recording: Recording, writer: VCDWriter) -> Iterator[Change]:
    counter, line, depth = (
        writer.register_var("processor", name, "integer", init=0)
        for name in ("pc", "line", "queue_depth")
    )
    bundles = recording.bundle_numbers()
    lines, cycle = dict[int, int](), 0
    for step in recording.bundles:
        if step.row not in lines:
            lines[step.row] = recording.line_of(step.site).line
        yield from ((cycle, counter, bundles[step.row]), (cycle, line, lines[step.row]))
        cycle = step.end
    yield from ((cycle, depth, number) for cycle, number in recording.queue_depths())
    flags = {kind: writer.register_var("processor", kind, "wire", 1, init=0) for kind in LOSSES}
    for loss in recording.losses:
        yield from ((loss.start, flags[loss.kind], 1), (loss.end, flags[loss.kind], 0))


def _pulses(signals: list[Any], events: Iterable[tuple[int, int, int, str]]) -> Iterator[Change]:
    """Show each event, given as its qubit, start, end and name, for at least a cycle.

    Events that start together on a qubit, such as a virtual gate and the next, are joined by "+".
    """
    names: dict[tuple[int, int], list[str]] = {}
    ends: dict[tuple[int, int], int] = {}
    for qubit, start, end, name in events:
        names.setdefault((qubit, start), []).append(name)
        ends[qubit, start] = max(end, start + 1)
    for (qubit, start), end in ends.items():
        yield start, signals[qubit], "+".join(names[qubit, start])
        yield end, signals[qubit], _IDLE


def _resources(recording: Recording, writer: VCDWriter) -> Iterator[Change]:
    gates, bits, noise = [], [], []
    for name in recording.program.qubits:
        scope = ("qubits", name.replace("[", "(").replace("]", ")"))  # brackets would mean a bit
        gates.append(writer.register_var(scope, "gate", "string", init=_IDLE))
        bits.append(writer.register_var(scope, "bit", "wire", 1, init=0))
        if recording.is_noisy:
            noise.append(writer.register_var(scope, "noise", "string", init=_IDLE))
    yield from _pulses(noise, ((e.qubit, e.cycle, e.cycle, e.name) for e in recording.errors))
    yield from _pulses(
        gates, ((q, o.start, o.end, o.name) for o in recording.operations for q in o.qubits)
    )
    latency = recording.program.platform.result_latency
    for operation in recording.operations:
        readable = operation.end + latency * (operation.instruction.definition.kind == "measure")
        yield from ((readable, bits[qubit], bit) for qubit, bit in operation.bits.items())

    signals = dict(enumerate(bits))
    for address, resource in recording.scalars.items():
        of, kind, size = resource.type, "real", 64
        if isinstance(of, Fixed) and of.fraction == 0:
            kind, size = "integer", of.width
        signals[address] = writer.register_var("classical", resource.name, kind, size, init=0)
    yield from ((w.cycle, signals[w.address], plain_value(w.value)) for w in recording.writes)
