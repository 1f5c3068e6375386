"""Putting the report's sections together."""

from __future__ import annotations

from base64 import b64encode
from bisect import bisect_left
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from libcqasm.base.reporting import count
from libcqasm.program import Program
from qx.report import exact
from qx.report.histogram import BARS, histograms_of, of_last_shot
from qx.report.page.budget import draw_budget, draw_device, draw_idle_errors
from qx.report.page.charts import draw_amplitudes, draw_histogram
from qx.report.page.circuit import draw_circuit
from qx.report.page.curves import draw_sweep
from qx.report.page.gates import MOST_QUBITS
from qx.report.page.listing import Listing
from qx.report.page.markup import Markup, join, tag
from qx.report.page.timeline import Timeline
from qx.report.summary import format_fidelity, largest_amplitudes
from qx.report.sweep import Sweep
from qx.runtime.recording import Recording
from qx.runtime.result import Result
from qx.runtime.settings import Settings
from qx.support.errors import RunError

if TYPE_CHECKING:
    from qx.runtime.exact.distribution import Distribution

_OUTPUT = 100_000  # characters
_OPERATIONS_A_BUNDLE = 5  # on average; keeps the page light where bundles are wide
_LEGEND = {
    "classical": "bundle",
    "gate": "gate",
    "pair": "several qubits",
    "measure": "measurement",
    "prepare": "preparation",
    "idle": "wait",
    **{kind: kind for kind in ("stall", "underrun", "hazard", "noise")},
}


def to_html(result: Result, output: str, window: int, sweep: Sweep | None = None) -> str:
    """The report on a recorded run. Its drawings show the first `window` bundles.

    With a `sweep`, the run is its last.
    """
    recording = result.details.recording
    assert recording
    sections = list(_sections(result, recording, output, window))
    if sweep:
        last = f"The rest of this page is about the run with {sweep.name} = {sweep.values[-1]:g}."
        if truncated := format_fidelity(sweep.fidelity, result.details.settings.max_bond):
            last += f" The worst run had its {truncated.strip()}."
        sections.insert(1, _section("Sweep", draw_sweep(sweep), _note(last)))
    return _page(recording.program, sections)


def exact_to_html(found: Distribution, sweep: Sweep | None) -> str:
    """The report on exact probabilities. With a `sweep`, they are those of its last value."""
    program, facts = found.program, ["exact", count(len(found.program.qubits), "qubit")]
    facts += [f"{found.backend} state", *_models(found.settings)]
    sections = [tag("header", tag("h1", Path(program.name).name), _note(" · ".join(facts)))]
    if sweep:
        last = f"The histogram is for {sweep.name} = {sweep.values[-1]:g}."
        sections.append(_section("Sweep", draw_sweep(sweep), _note(last)))
    sections.append(_section("Histogram", *map(draw_histogram, exact.histograms(found))))
    return _page(program, sections)


def _page(program: Program, sections: list[Markup]) -> str:
    style, script = (
        Path(__file__).with_name(name).read_text("utf-8") for name in ("page.css", "page.js")
    )
    policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{}'"
    head = join(
        Markup('<meta charset="utf-8"><meta name="viewport" content="width=device-width">'),
        Markup(
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">'.format(
                b64encode(sha256(script.encode()).digest()).decode()
            )
        ),
        tag("title", f"{Path(program.name).name} · cQASM run"),
        tag("style", Markup(style)),
    )
    body = tag(
        "body",
        tag("main", *sections),
        tag("script", Markup(script)),
    )
    return f"<!DOCTYPE html>\n{tag('html', tag('head', head), body, lang='en')}\n"


def _section(title: str, *parts: object) -> Markup:
    return tag("section", tag("h2", title), *parts, id=title.lower().replace(" ", "-"))


def _note(text: str) -> Markup:
    return tag("p", text, class_="note")


def _sections(result: Result, recording: Recording, output: str, window: int) -> Iterator[Markup]:
    yield _header(result, recording)
    drawn = [draw_histogram(histogram) for histogram in histograms_of(result)]
    outcomes = [_section("Histogram", *drawn)] if drawn else []
    if result.qubits:
        outcomes.append(_section("Amplitudes", _amplitudes(result)))
    if outcomes:
        yield tag("div", *outcomes, class_="columns")

    steps, operations, listing = (
        recording.bundles[:window],
        recording.operations,
        Listing(recording),
    )
    if len(operations) > (most := _OPERATIONS_A_BUNDLE * window):
        steps = steps[: max(bisect_left(steps, operations[most].sent, key=lambda s: s.start), 1)]
    operations = [o for o in operations[:most] if o.sent <= steps[-1].start]
    notes = ["The first shot." if result.shots > 1 else ""]
    if (
        recording.cut
        or len(steps) < len(recording.bundles)
        or len(operations) < len(recording.operations)
    ):
        cycles = f"{steps[-1].end:,} of {result.timing['classical_cycles']:,} classical cycles"
        notes.append(f"Only the first {cycles} are shown; --window shows more.")
    if len({qubit for operation in operations for qubit in operation.qubits}) > MOST_QUBITS:
        notes.append(f"Only the first {MOST_QUBITS} qubits in use are shown.")
    timeline = Timeline(recording, steps, operations, listing)
    scale = "Long quiet stretches are drawn shorter." * timeline.shortened
    legend = (tag("span", text, class_=f"badge {kind}") for kind, text in _LEGEND.items())
    hint = _note(" ".join([*notes, scale, "Point at anything for its line, or click to go there."]))
    yield _section("Timeline", hint, timeline.draw(), tag("p", *legend, class_="legend"))
    if any(operation.qubits for operation in operations):
        hint = _note(" ".join([*notes, "What was executed; a dashed gate had a condition."]))
        yield _section("Circuit", hint, draw_circuit(operations, recording.qubit_titles(), listing))

    if budget := result.details.error_budget:
        by_qubit = _section("Error budget", *draw_budget(budget))
        by_line = _section("Idle errors", *draw_idle_errors(budget, listing))
        yield tag("div", by_qubit, by_line, class_="columns")
        if device := draw_device(recording.program):
            yield _section("Device", device)

    tables = listing.tables(result.details.lost_cycles)
    source = _section("Source", tag("div", *tables, class_="tall"))
    more = f"The first {_OUTPUT:,} characters." if len(output) > _OUTPUT else ""
    printed = (
        tag("pre", output[:_OUTPUT], class_="tall")
        if output
        else _note("The program printed nothing.")
    )
    yield tag(
        "div",
        source,
        _section("Output", _note(more) if more else "", printed),
        class_="columns wide-left",
    )


def _header(result: Result, recording: Recording) -> Markup:
    program, settings = recording.program, result.details.settings
    facts = [count(result.shots, "shot"), count(len(result.qubits), "qubit"), f"seed {result.seed}"]
    facts += [f"{result.backend} state", *_models(settings)]
    if truncated := format_fidelity(result.fidelity, settings.max_bond):
        facts.append(truncated.strip())
    if nanoseconds := program.platform.cycle_time_ns:
        facts.insert(2, f"{result.timing['cycles'] * nanoseconds:,.12g} ns a shot")
    tiles = []
    for key, cycles in result.timing.items():
        kind = key.removesuffix("_cycles")
        figure = tag("b", f"{cycles:,}"), tag("span", key.replace("_", " "))
        tiles.append(tag("div", *figure, class_=f"tile {kind}-tile" if cycles else "tile"))
    title = tag("h1", Path(program.name).name)
    return tag("header", title, _note(" · ".join(facts)), tag("div", *tiles, class_="tiles"))


def _models(settings: Settings) -> list[str]:
    return [f"{m.name} {', '.join(f'{a:g}' for a in m.args)}" for m in settings.error_models]


def _amplitudes(result: Result) -> Markup:
    try:
        amplitudes = largest_amplitudes(result, BARS)
    except RunError as error:
        return _note(f"They cannot be listed: {error.diagnostics[0].message}.")
    if not amplitudes:
        return _note(f"More than {BARS} of them are equally large.")
    weight = sum(abs(z) ** 2 for _, z in amplitudes)
    part = (
        f"; the {len(amplitudes)} largest, with {weight:.2%} of the weight"
        if weight < 1 - 1e-6
        else ""
    )
    note = _note(f"final state{of_last_shot(result)}, coloured by phase{part}")
    return join(note, draw_amplitudes(amplitudes))
