"""A recording as a value change dump, for waveform viewers."""

from __future__ import annotations

import io
from collections.abc import Iterator
from fractions import Fraction
from operator import itemgetter
from typing import Any

from vcd import VCDWriter

from libcqasm.program.types import Fixed
from qx.runtime.lines import line_of
from qx.runtime.recording import LOSSES, Recording
from qx.runtime.values import plain_value

Change = tuple[int, Any, Any]  # a cycle, a signal and its new value

_IDLE = "-"


def to_vcd(recording: Recording) -> str:
    """One cycle lasts as long as the platform says, or else a nanosecond."""
    nanoseconds = recording.executable.program.platform.cycle_time_ns or 1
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
    ends = [step.end for step in recording.steps[-1:]] + [o.end for o in recording.operations]
    writer.close(time(max([*ends, *(cycle for cycle, _ in last)])))
    return text.getvalue()


def _processors(recording: Recording, writer: VCDWriter) -> Iterator[Change]:
    counter, line, depth = (
        writer.register_var("processor", name, "integer", init=0)
        for name in ("pc", "line", "queue_depth")
    )
    # The program counter numbers the bundles, which are the rows that take cycles.
    bundles = (recording.executable.code[:, -1] > 0).cumsum() - 1
    lines, cycle = dict[int, int](), 0
    for step in recording.steps:
        if step.row not in lines:
            lines[step.row] = line_of(recording.executable, step.site).line
        yield from ((cycle, counter, bundles.item(step.row)), (cycle, line, lines[step.row]))
        cycle = step.end
    yield from ((cycle, depth, number) for cycle, number in recording.queue_depths())
    flags = {kind: writer.register_var("processor", kind, "wire", 1, init=0) for kind in LOSSES}
    for loss in recording.losses:
        yield from ((loss.start, flags[loss.kind], 1), (loss.end, flags[loss.kind], 0))


def _resources(recording: Recording, writer: VCDWriter) -> Iterator[Change]:
    gates, bits = [], []
    for name in recording.executable.program.qubits:
        scope = ("qubits", name.replace("[", "(").replace("]", ")"))  # brackets would mean a bit
        gates.append(writer.register_var(scope, "gate", "string", init=_IDLE))
        bits.append(writer.register_var(scope, "bit", "wire", 1, init=0))
    for operation in recording.operations:
        for qubit in operation.qubits:
            yield operation.start, gates[qubit], operation.name
            yield operation.end, gates[qubit], _IDLE
        yield from ((operation.end, bits[qubit], bit) for qubit, bit in operation.bits.items())

    signals = dict(enumerate(bits))
    for address, resource in recording.executable.memory.scalars.items():
        of, kind, size = resource.type, "real", 64
        if isinstance(of, Fixed) and of.fraction == 0:
            kind, size = "integer", of.width
        signals[address] = writer.register_var("classical", resource.name, kind, size, init=0)
    yield from ((w.cycle, signals[w.address], plain_value(w.value)) for w in recording.writes)
