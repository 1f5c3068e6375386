"""Both processors, cycle by cycle."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from libcqasm.program import Instruction
from qx.report.page.gates import describe, kind_of, short_name, shown_qubits
from qx.report.page.listing import Listing
from qx.report.page.markup import Markup, box, label, lanes, line, tag
from qx.runtime.recording import BundleRun, ErrorEvent, Loss, Operation, Recording

_CYCLE = 36  # pixels
_LINEAR = 2  # cycles without an event that are drawn to scale
_PITCH, _BAR = 30, 22
_CLASSICAL, _QUEUE, _QUANTUM = 42, 80, 118  # the middles of the first lanes
_ERROR_MARKS = {"decay": "↓", "error": "!"}
_CAUSES = {
    "stall": "the bundle waits for a measurement, or for room in the queue",
    "underrun": "the queue is empty, because the classical processor is late",
    "hazard": "a qubit is still busy",
}


class Timeline:
    """A drawing with a lane for each processor, for the queue and for each qubit."""

    def __init__(
        self,
        recording: Recording,
        steps: Sequence[BundleRun],
        operations: Sequence[Operation],
        listing: Listing,
    ) -> None:
        self._steps, self._operations, self._listing = steps, operations, listing
        self._names = recording.qubit_titles()
        self._heights = {
            qubit: _QUANTUM + _PITCH * (k + 1) + 6
            for k, qubit in enumerate(shown_qubits(operations))
        }
        self._last = max([0, *(step.end for step in steps[-1:]), *(o.end for o in operations)])
        last = {"stall": steps[-1].end if steps else 0}
        self._losses = [
            x
            for x in recording.losses
            if x.end <= last.get(x.kind, operations[-1].start if operations else 0)
        ]
        self._errors = [
            m for m in recording.errors if m.qubit in self._heights and m.cycle <= self._last
        ]
        self._depths = [(cycle, n) for cycle, n in recording.queue_depths() if cycle <= self._last]
        parts: list[BundleRun | Operation | Loss] = [*steps, *operations, *self._losses]
        cycles = {cycle for part in parts for cycle in (part.start, part.end)}
        cycles |= {cycle for cycle, _ in self._depths} | {error.cycle for error in self._errors}
        self._x = {0: 14.0}
        self.shortened = False
        for before, cycle in pairwise(sorted(cycles)):
            gap = cycle - before
            self.shortened |= gap > _LINEAR
            drawn = gap if gap <= _LINEAR else _LINEAR + math.log10(gap / _LINEAR)
            self._x[cycle] = self._x[before] + _CYCLE * drawn

    def draw(self) -> Markup:
        height = max(self._heights.values(), default=_QUANTUM) + _PITCH / 2 + 4
        deepest = max(depth for _, depth in self._depths)
        titles: list[tuple[str, float]] = [("cycle", 12), ("classical", _CLASSICAL)]
        titles += [(f"queue ≤{deepest}", _QUEUE), ("quantum", _QUANTUM)]
        titles += [(self._names[qubit], y) for qubit, y in self._heights.items()]
        return lanes(
            titles,
            max(self._x.values()) + 30,
            height,
            *self._grid(height),
            self._queue(deepest),
            *(self._step(step) for step in self._steps),
            *(self._loss(loss) for loss in self._losses),
            *(self._operation(operation) for operation in self._operations),
            *(self._error(error) for error in self._errors),
        )

    def _grid(self, height: float) -> Iterator[Markup]:
        free = -math.inf
        for cycle, x in self._x.items():
            yield line(x, 24, x, height, "grid")
            if x - 3.5 * len(str(cycle)) > free:
                yield label(x, 12, str(cycle), kind="tick")
                free = x + 3.5 * len(str(cycle)) + 4

    def _queue(self, deepest: int) -> Markup:
        floor = _QUEUE + 14
        steps = (
            f"H{self._x[c]:.1f}V{floor - 28 * n / max(deepest, 1):.1f}" for c, n in self._depths
        )
        outline = f"M{self._x[0]} {floor}{''.join(steps)}V{floor}Z"
        return tag("path", tag("title", "entries waiting in the queue"), d=outline, class_="queue")

    def _bar(self, start: int, end: int, y: float, kind: str, text: str) -> list[Markup]:
        x, width = self._x[start], max(self._x[end] - self._x[start] - 2, 2)
        return [
            box(x + 1, y - _BAR / 2, width, _BAR, kind),
            *[label(x + 1 + width / 2, y, text, width)] * (end > start),
        ]

    def _step(self, step: BundleRun) -> Markup:
        instructions: Sequence[Instruction] = (
            step.site.bundle.instructions if step.site.bundle else ()
        )
        names = ["c-" * bool(i.conditions) + i.definition.name for i in instructions]
        first = min(names, key="qwait".__eq__, default="").replace("measure", "meas")
        bar = self._bar(step.start, step.end, _CLASSICAL, "classical", first.removesuffix("_z"))
        description = f"{' | '.join(dict.fromkeys(names))} in cycle {step.start}"
        return self._listing.link(step.site, description, *bar)

    def _loss(self, loss: Loss) -> Markup:
        y, cycles = _CLASSICAL if loss.kind == "stall" else _QUANTUM, loss.end - loss.start
        bar = self._bar(
            loss.start,
            loss.end,
            y,
            loss.kind,
            f"{loss.kind} {cycles}" if cycles > 1 else "1",
        )
        return self._listing.link(loss.site, f"{loss.kind} of {cycles}: {_CAUSES[loss.kind]}", *bar)

    def _operation(self, operation: Operation) -> Markup:
        start, end, kind = operation.start, operation.end, kind_of(operation)
        parts = (
            []
            if operation.qubits
            else self._bar(
                start, end, _QUANTUM, kind, f"qwait {end - start}" if end - start > 1 else "qwait"
            )
        )
        shown = [
            (k, q, self._heights[q]) for k, q in enumerate(operation.qubits) if q in self._heights
        ]
        if kind == "pair" and shown:
            middle, ys = (self._x[start] + self._x[end]) / 2, [y for *_, y in shown]
            parts.append(line(middle, min(ys), middle, max(ys), "joint"))
        for place, qubit, y in shown:
            text = "•" if place < operation.controls else short_name(operation)
            if kind == "measure" and qubit in operation.bits:
                text = f"{text} " * (end - start > 1) + f"→{operation.bits[qubit]}"
            parts += self._bar(start, end, y, kind, text)
        return self._listing.link(operation.site, describe(operation, self._names), *parts)

    def _error(self, error: ErrorEvent) -> Markup:
        x, y = self._x[error.cycle], self._heights[error.qubit] - _BAR / 2
        title = tag(
            "title", f"noise: {error.name} on {self._names[error.qubit]} in cycle {error.cycle}"
        )
        letter = label(x, y, _ERROR_MARKS.get(error.name, error.name), kind="noise")
        return tag("g", title, tag("circle", cx=x, cy=y, r=7, class_="noise"), letter)
