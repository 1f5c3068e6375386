"""A result as text for the terminal, or as JSON."""

from __future__ import annotations

import json
import math
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.base.reporting import count
from qx.report.budget import budget_as_json, format_budget
from qx.report.histogram import Histogram, format_probability, histogram_of, of_last_shot
from qx.report.lines import format_line
from qx.runtime.final_state import NEGLIGIBLE
from qx.runtime.recording import LOSSES
from qx.runtime.result import Result
from qx.runtime.values import format_bits, format_number

JSON_FORMAT = 1
_WORST_LINES = 5  # so that the section fits a screen
_WHOLE_VECTOR = 24  # qubits; a larger vector is too costly to gather for a few amplitudes
_BAR_WIDTH = 40  # half a terminal's line
_NEARLY_ONE = 0.999  # Four digits would hide how far such a fidelity is from 1.
_SINGLE_NOISE = 1e-7  # the rounding error of an amplitude in single precision


def to_json(fields: dict[str, Any]) -> str:
    """The line that `--json` prints."""
    return json.dumps(fields, default=_exact_number) + "\n"


def _exact_number(number: Decimal | Fraction) -> int | float | str:
    """An input's value as JSON can hold it."""
    if not math.isfinite(number):
        return str(float(number))
    return int(number) if number == int(number) else float(number)


def as_json(result: Result, with_state: bool, with_values: bool) -> dict[str, Any]:
    """The object that stands for a result."""
    fields: dict[str, Any] = {
        "format": JSON_FORMAT,
        "shots": result.shots,
        "seed": result.seed,
        "qubits": result.qubits,
        "output": result.output,
        "counts": result.counts,
    }
    if result.qubits and not result.details.has_measurements:
        fields["final_probabilities"] = {bits: p for bits, p, _ in histogram_of(result).rows}
    if with_state:
        fields["state"] = {bits: [a.real + 0.0, a.imag + 0.0] for bits, a in amplitudes(result)}
    if with_values:  # JSON has no infinity and no NaN
        fields["values"] = {k: v if math.isfinite(v) else str(v) for k, v in result.values.items()}
    if budget := result.details.error_budget:
        fields["error_budget"] = budget_as_json(budget)
    if result.records:
        fields["records"] = {name: listed(values) for name, values in result.records.items()}
    for key, value in (
        ("memory", result.memory),
        ("outputs", result.outputs),
        ("fidelity", result.fidelity),
    ):
        if value is not None:
            fields[key] = value
    return fields | {"timing": result.timing, "backend": result.backend}


def listed(values: NDArray[Any]) -> Any:
    """Nested lists, with infinity and NaN as text."""
    is_finite = np.isfinite(values)
    if is_finite.all():
        return values.tolist()
    return np.where(is_finite, values.astype(object), values.astype(str)).tolist()


def amplitudes(result: Result) -> list[tuple[str, complex]]:
    """The bit string and amplitude of each basis state that the final state has."""
    noise = _SINGLE_NOISE if result.details.settings.precision == "single" else NEGLIGIBLE
    terms = result.details.final_state.terms(noise)
    return [(format_bits(index, len(result.qubits)), amplitude) for index, amplitude in terms]


def largest_amplitudes(result: Result, most: int) -> list[tuple[str, complex]]:
    """In the order of their bits. Of a wide state, any that tie for last place are left out."""
    width, state = len(result.qubits), result.details.final_state
    likeliest = state.top_k(most + 1)
    if result.backend == "mps" or (width <= _WHOLE_VECTOR and result.backend == "dense"):
        indices = sorted(index for index, _ in likeliest[:most])
        terms = list(zip(indices, state.amplitudes_at(indices), strict=True))
    else:
        beaten = likeliest[-1][1] ** 0.5 * (1 + 1e-5) if len(likeliest) > most else NEGLIGIBLE
        terms = state.terms(beaten)
    return [(format_bits(index, width), z) for index, z in terms if abs(z) > NEGLIGIBLE]


def format_state(result: Result) -> str:
    """The section that `--state` adds."""
    rows = (f"  |{bits}>  {a.real:+z.8f} {a.imag:+z.8f}i\n" for bits, a in amplitudes(result))
    return f"final state{of_last_shot(result)}\n" + "".join(rows)


def format_fidelity(fidelity: float | None, max_bond: int | None) -> str:
    """The line that says that a result is approximate, if it is."""
    if fidelity is None:
        return ""
    figure = f"1 - {1 - fidelity:.1e}" if fidelity > _NEARLY_ONE else f"{fidelity:.4g}"
    return f"bonds truncated to {max_bond}: estimated fidelity {figure}\n"


def format_memory(result: Result) -> str:
    """The section that `--memory` adds."""
    return "each shot\n" + "".join(f"  {key}\n" for key in result.memory or ())


def format_values(result: Result) -> str:
    """The section that `--values` adds."""
    scalars = result.details.scalars
    rows = (f"  {name} = {format_number(value)}\n" for name, value in scalars.items())
    return f"final values{_of_first_shot(result)}\n" + "".join(rows)


def format_timing(result: Result) -> str:
    """The section that `--timing` adds."""
    lines = [f"  {name.replace('_', ' '):17}{n:>10,}" for name, n in result.timing.items()]
    if nanoseconds := result.details.cycle_time_ns:
        lines[0] += f"  ({result.timing['cycles'] * nanoseconds:,.12g} ns)"
    if worst := list(result.details.lost_cycles.items())[:_WORST_LINES]:
        lines += ["", "lines that lost the most cycles"]
    for place, cycles in worst:
        lost = ", ".join(f"{n:,} {kind}" for kind, n in zip(LOSSES, cycles, strict=True) if n)
        lines.append(format_line(place, lost))
    if budget := result.details.error_budget:
        lines += ["", *format_budget(budget)]
    return "\n".join([f"timing{_of_first_shot(result)}", *lines, ""])


def has_averages(result: Result) -> bool:
    """Whether classic QX would end this run with its measurement averages."""
    return result.shots > 1 and result.details.uses_display


def format_averages(result: Result) -> str:
    """Classic QX's closing rows."""
    heading = f"averages over {count(result.shots, 'shot')}, with the first shot's register\n"
    return heading + result.details.averages


def format_histogram(histogram: Histogram, draw_bar: Callable[[int], str]) -> str:
    """The histogram as text; `draw_bar` makes a bar of a given length."""
    heading, rows, rest, is_exact = histogram
    width = max((len(label) for label, _, _ in rows), default=0)
    tallest, lines = max((share for _, share, _ in rows), default=1.0), [heading]
    digits = max((len(f"{number:,}") for _, _, number in rows), default=0)
    for label, share, number in rows:
        times = f"{number:>{digits},}  " if number else ""
        percent = f"{share:7.2%}" if share >= 5e-5 else f"{100 * share:6.0e}%"
        percent = format_probability(share) if is_exact else percent
        bar = draw_bar(round(_BAR_WIDTH * share / tallest))
        lines.append(f"  {label:{width}}  {times}{percent}  {bar}".rstrip())
    return "\n".join([*lines, *[f"  {rest}"] * bool(rest), ""])


def _of_first_shot(result: Result) -> str:
    return " of the first shot" if result.shots > 1 else ""
