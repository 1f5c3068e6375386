"""The work of `cqasm simulate --exact`, once or over a sweep."""

from __future__ import annotations

from argparse import Namespace
from typing import Any

from libcqasm.program import Program
from qx.cli import terminal
from qx.cli.outputs import Outputs
from qx.cli.runs import check_json_fits, check_sweep, read_settings
from qx.exact import distribution, shown_distribution
from qx.report import exact, summary
from qx.report.sweep import Sweep, format_sweep
from qx.runtime.exact.distribution import Distribution

_PATIENCE = 10.0  # seconds, by when most programs have their answer or their refusal
_SLOW = "note: still following every outcome, which can take minutes; --shots N may be quicker"


def run_exact(arguments: Namespace, program: Program) -> int:
    """Find the probabilities and show them; returns the exit status."""
    settings, given = read_settings(arguments), dict(arguments.inputs)
    sweep, objects = None, []
    with terminal.Output(1) as out, out.if_slow(_PATIENCE, f"{program.name}: {_SLOW}"):
        for name, values in arguments.sweep:
            check_sweep(program, settings, name, values)
            if arguments.json:
                check_json_fits(program, settings, runs=len(values), what="exact answers")
            sweep = Sweep(name)
            for value in values:
                inputs = given | {name: value}
                found = distribution(program, settings, inputs, with_state=True)
                sweep.heading, figures = exact.figures(found)
                sweep.has_shares = not found.records
                sweep.add_figures(value, figures, cycles=None)
                if arguments.json:
                    objects.append({"inputs": inputs} | _as_json(arguments, found))
        if not sweep and arguments.json and not arguments.report:
            found = distribution(program, settings, given, with_state=True)
        elif not sweep:
            found = shown_distribution(program, settings, given)
    with Outputs() as outputs:
        if arguments.report:
            from qx.report.page.document import exact_to_html

            outputs.write({arguments.report: exact_to_html(found, sweep)})
        if arguments.json:
            whole = {"format": summary.JSON_FORMAT, "sweep": objects}
            out.write(summary.to_json(whole if sweep else _as_json(arguments, found)))
            return 0
        if sweep:
            out.section(format_sweep(sweep, with_cycles=False))
        for histogram in () if sweep else exact.histograms(found):
            out.section(summary.format_histogram(histogram, terminal.draw_bar))
        out.section(f"state: {found.backend}, since {found.reason}\n" * arguments.explain)
    return 0


def _as_json(arguments: Namespace, found: Distribution) -> dict[str, Any]:
    plan = {"state": {"choice": found.backend, "reason": found.reason}}
    return exact.as_json(found) | ({"plan": plan} if arguments.explain else {})
