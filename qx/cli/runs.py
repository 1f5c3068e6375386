"""The work of `cqasm simulate`: running a program, once or over a sweep, and showing the result."""

from __future__ import annotations

from argparse import Namespace
from contextlib import ExitStack
from dataclasses import fields, replace
from fractions import Fraction
from functools import partial
from typing import Any

from libcqasm.base.diagnostics import Diagnostic
from libcqasm.base.source import Location
from libcqasm.program import Program
from libcqasm.program.source_names import shows_outputs
from qx.cli import terminal
from qx.cli.arguments import REPORT_WINDOW, TRACE_WINDOW
from qx.cli.outputs import Outputs
from qx.encode.inputs import with_inputs
from qx.mpi.workers import writes_files
from qx.report import summary
from qx.report.histogram import histograms_of
from qx.report.sweep import Sweep, format_sweep
from qx.runtime.record_names import find_recorded
from qx.runtime.recording import Recording
from qx.runtime.result import Result
from qx.runtime.settings import LIMITS, Settings
from qx.simulation import encoded, run
from qx.support.errors import InputError, RunError
from qx.support.memory import describe_shortfall, shortfall

# The least that a value takes on its way into JSON: its place in a list, and copies of its text.
_JSON_BYTES = 16
_PATIENCE = 10.0  # seconds, well within which bonds that double with each layer reach their limit
_SLOW = "note: the bonds may be large; --max-bond 32 gives a quick approximation, with its fidelity"


def run_once(arguments: Namespace, program: Program) -> int:
    """Run the shots and show what they gave; returns the exit status."""
    settings, inputs = read_settings(arguments), dict(arguments.inputs)
    if arguments.json:
        check_json_fits(program, settings, runs=1)
    with terminal.Output(settings.shots, keep=bool(arguments.report)) as out, ExitStack() as notes:
        # Bonds that grow slowly may yet level off, so their limit cannot be foreseen.
        if settings.backend == "mps" and not settings.max_bond:
            notes.enter_context(out.if_slow(_PATIENCE, f"{program.name}: {_SLOW}"))
        write = None if arguments.json else out.write
        recording = _recording(arguments)
        result = run(program, settings, write, out.count, inputs=inputs, recording=recording)
    terminal.show_diagnostics(result.details.warnings)
    with Outputs() as outputs:
        outputs.write(_views(arguments, result, result.output or out.kept.getvalue()))
        if arguments.json:
            out.write(summary.to_json(_as_json(arguments, result)))
        else:
            _summarise(arguments, program, result, out)
    return result.exit_status % 256


def run_sweep(arguments: Namespace, program: Program) -> int:
    """Run the shots for each value of an input, and show how the results depend on it."""
    settings, ((name, values),) = read_settings(arguments), arguments.sweep
    check_sweep(program, settings, name, values)
    if arguments.json:
        check_json_fits(program, settings, runs=len(values))
    sweep, objects = Sweep(name), []
    with terminal.Output(settings.shots * len(values)) as out:
        for k, value in enumerate(values):
            # Each point has a seed of its own, or their sampling errors would look like a trend.
            seed = (settings.seed + k) % (LIMITS["seed"][1] + 1)
            result = run(
                program,
                replace(settings, seed=seed),
                progress=partial(out.count, earlier=k * settings.shots),
                inputs=(inputs := dict(arguments.inputs) | {name: value}),
                recording=_recording(arguments) if k == len(values) - 1 else None,
            )
            sweep.add(value, result)
            if arguments.json:
                objects.append({"inputs": inputs} | _as_json(arguments, result))
    terminal.show_diagnostics(result.details.warnings)
    with Outputs() as outputs:
        outputs.write(_views(arguments, result, result.output, sweep))
        if arguments.json:
            whole = {"format": summary.JSON_FORMAT, "shots": settings.shots, "seed": settings.seed}
            out.write(summary.to_json(whole | {"sweep": objects}))
        else:
            out.section(format_sweep(sweep, arguments.timing))
            out.section(summary.format_fidelity(sweep.fidelity, arguments.max_bond))
            out.section(result.explanation * arguments.explain)
    return 0


def check_sweep(program: Program, settings: Settings, name: str, values: list[Fraction]) -> None:
    """Raise InputError, before any long work, unless an input can take all these values."""
    for value in values[:2] + values[-1:]:  # If these fit the input's type, all do.
        try:
            with_inputs(encoded(program, settings), {name: value})
        except InputError as misfit:
            raise InputError(str(misfit), "--sweep") from None


def check_json_fits(program: Program, settings: Settings, runs: int, what: str = "shots") -> None:
    """Raise RunError, before any long work, if the shots of all runs are too many to list."""
    if not (settings.record or settings.memory):
        return
    memory, shots = encoded(program, settings).memory, runs * settings.shots
    values = settings.memory + sum(len(find_recorded(memory, n).places) for n in settings.record)
    needed = _JSON_BYTES * values * shots
    if (available := shortfall(needed)) is not None:
        message = describe_shortfall(f"listing {shots:,} {what} as JSON", needed, available)
        hint = f"ask for fewer {what} at once, record less, or take the values in Python"
        raise RunError(Diagnostic(Location(program.name), message, hint))


def read_settings(arguments: Namespace) -> Settings:
    """The settings that the flags give."""
    given: dict[str, Any] = vars(arguments) | {
        "error_models": tuple(arguments.error_models),
        "keeps_budget": arguments.timing or bool(arguments.report),
    }
    return Settings(
        **{f.name: given[f.name] for f in fields(Settings) if given[f.name] is not None}
    )


def _recording(arguments: Namespace) -> Recording | None:
    window = arguments.window or (TRACE_WINDOW if arguments.trace else REPORT_WINDOW)
    return Recording(window) if arguments.trace or arguments.report else None


def _as_json(arguments: Namespace, result: Result) -> dict[str, Any]:
    plan = {"plan": result.details.plan} if arguments.explain else {}
    return summary.as_json(result, arguments.state, arguments.values) | plan


def _summarise(
    arguments: Namespace, program: Program, result: Result, out: terminal.Output
) -> None:
    silent = not (out.last or program.conventions.prints_own_results or shows_outputs(program))
    if summary.has_averages(result):
        out.section(summary.format_averages(result))
    if result.shots > 1 or silent or arguments.record or arguments.outputs:
        for histogram in histograms_of(result):
            out.section(summary.format_histogram(histogram, terminal.draw_bar))
    for wanted, format_section in (
        (arguments.memory, summary.format_memory),
        (arguments.state, summary.format_state),
        (arguments.values, summary.format_values),
        (arguments.timing, summary.format_timing),
    ):
        if wanted:
            out.section(format_section(result))
    out.section(summary.format_fidelity(result.fidelity, arguments.max_bond))
    out.section(result.explanation * arguments.explain)


def _views(
    arguments: Namespace, result: Result, output: str, sweep: Sweep | None = None
) -> dict[str, str]:
    """The trace and the report by their file names, if this process is the one to write them."""
    if not (recording := result.details.recording):
        return {}
    from qx.report.page.document import to_html
    from qx.report.trace import to_vcd

    texts = {arguments.trace: to_vcd(result)} if arguments.trace else {}
    if arguments.report:
        texts[arguments.report] = to_html(result, output, arguments.window or REPORT_WINDOW, sweep)
    if arguments.trace and recording.cut:
        shown = f"only the first {recording.window:,} bundles; --window keeps more"
        terminal.complain(f"{arguments.trace}: warning: this has {shown}")
    return texts if writes_files(arguments.mpi) else {}
