"""The error budget, and the device that it comes from, as tables."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import islice

from libcqasm.program import Program
from libcqasm.program.noise import Decoherence
from qx.report.budget import format_errors, summarise
from qx.report.page.gates import MOST_QUBITS
from qx.report.page.listing import Listing
from qx.report.page.markup import Markup, join, table, tag
from qx.runtime.error_budget import ErrorBudget, ExpectedErrors

_WORST_LINES = 12  # as many rows as fit beside the qubits of a small program
_COLOURS = ExpectedErrors._fields, ("gate", "measure", "stall")  # CSS classes, by cause


def draw_budget(budget: ErrorBudget) -> Iterator[Markup]:
    """A stacked bar for each qubit, the worst first."""
    yield tag("p", f"{summarise(budget)}.", class_="note")
    longest = max(map(sum, budget.by_qubit.values()), default=1.0)
    rows = [
        [name, *map(format_errors, errors), _bar(zip(errors, _COLOURS[1], strict=True), longest)]
        for name, errors in islice(budget.by_qubit.items(), MOST_QUBITS)
    ]
    badges = (
        tag("span", cause, class_=f"badge {css}") for cause, css in zip(*_COLOURS, strict=True)
    )
    yield table(["qubit", *badges, ""], [*rows, ["all", *map(format_errors, budget.total), ""]])


def draw_idle_errors(budget: ErrorBudget, listing: Listing) -> Iterator[Markup]:
    """A bar for each of the lines that made the qubits wait longest."""
    if not budget.idle_by_line:
        yield tag("p", "Idle time costs nothing in this run.", class_="note")
        return
    yield tag("p", "By the line that made the qubits wait.", class_="note")
    longest = max(budget.idle_by_line.values())
    rows = [
        [listing.link_to_line(line), format_errors(errors), _bar([(errors, "stall")], longest)]
        for line, errors in islice(budget.idle_by_line.items(), _WORST_LINES)
    ]
    yield table(["line", "errors", ""], rows)


def draw_device(program: Program) -> Markup | None:
    """What the device does to each of the program's qubits, if anything."""
    platform, names = program.platform, program.qubits
    nanoseconds = platform.cycle_time_ns or 1

    def kilohertz(radians: float) -> str:
        return f"{radians / (math.tau * nanoseconds) * 1e6:.4g} kHz" if radians else "-"

    rows = []
    for name, noise in islice(zip(names, platform.qubit_noise, strict=False), MOST_QUBITS):
        times = noise.decoherence or Decoherence(math.inf, math.inf)
        t1, t2 = (
            f"{t * nanoseconds / 1000:.4g} µs" if t < math.inf else "-"
            for t in (times.t1, times.t2)
        )
        misread = (
            noise.readout and f"{noise.readout.zero_as_one:.3g}, {noise.readout.one_as_zero:.3g}"
        )
        rows.append([name, t1, t2, misread or "-", kilohertz(noise.detuning)])
    pairs = [[f"{names[a]}, {names[b]}", kilohertz(rate)] for a, b, rate in platform.zz_couplings]
    tables = [table(["qubit", "T1", "T2", "misreads 0, 1", "detuning"], rows)] if rows else []
    tables += [table(["coupling", "ZZ"], pairs[:MOST_QUBITS])] if pairs else []
    return join(*tables) if tables else None


def _bar(parts: Iterable[tuple[float, str]], longest: float) -> Markup:
    spans = (tag("i", class_=css, style=f"width:{size / longest:.2%}") for size, css in parts)
    return tag("div", *spans, class_="stack")
