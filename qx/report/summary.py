"""A result as text for the terminal, or as JSON."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from qx.encode.program import DISPLAYS
from qx.machine import registers as reg
from qx.report.values import format_bits
from qx.result import Result
from qx.run.actions import format_register
from qx.states.base import NEGLIGIBLE, StateError

JSON_FORMAT = 1
BARS = 32  # the most rows that a histogram shows
_BAR_WIDTH = 40
_SINGLE_NOISE = 1e-7


def to_json(result: Result, with_state: bool) -> str:
    fields: dict[str, Any] = {
        "format": JSON_FORMAT,
        "shots": result.shots,
        "seed": result.seed,
        "qubits": result.qubits,
        "output": result.output,
        "counts": result.counts,
    }
    if with_state:
        fields["state"] = {bits: [a.real + 0.0, a.imag + 0.0] for bits, a in amplitudes(result)}
    return json.dumps(fields | {"timing": result.timing, "backend": result.backend}) + "\n"


def amplitudes(result: Result) -> list[tuple[str, complex]]:
    width = len(result.qubits)
    cutoff = _SINGLE_NOISE if result._run.settings.precision == "single" else NEGLIGIBLE
    try:
        terms = result._state.terms(range(width), cutoff)
    except StateError as refusal:
        raise result._refused(refusal) from None
    return [(format_bits(index, width), amplitude) for index, amplitude in terms]


def format_state(result: Result) -> str:
    rows = (f"  |{bits}>  {a.real:+z.8f} {a.imag:+z.8f}i\n" for bits, a in amplitudes(result))
    return f"final state{_of_last_shot(result)}\n" + "".join(rows)


def format_timing(result: Result) -> str:
    lines = [f"  {name.replace('_', ' '):17}{n:>10,}" for name, n in result.timing.items()]
    if nanoseconds := result._run.executable.program.platform.cycle_time_ns:
        lines[0] += f"  ({result.timing['cycles'] * nanoseconds:,.12g} ns)"
    return "\n".join(["timing" + (" of the first shot" if result.shots > 1 else ""), *lines, ""])


def format_averages(result: Result) -> str:
    """Classic QX's closing rows, for several shots of a program that displays."""
    run = result._run
    if result.shots == 1 or not run.executable.pragmas.intersection(DISPLAYS):
        return ""
    heading = f"averages over {result.shots:,} shots, with the first shot's register\n"
    return heading + format_register(run.first, run.tally.measurements.tolist())


def format_histogram(result: Result, block: str) -> str:
    """Of the measurement register or, if nothing was measured, of the final probabilities."""
    run = result._run
    top = run.tally.counts(BARS)
    if run.first.machine.registers[reg.MEASURED] or any("1" in bits for bits in top):
        memory, bits = run.executable.memory, run.executable.reported.tolist()
        shots = f"{result.shots:,} shot{'s' * (result.shots > 1)}"
        heading = (
            f"measurement register{_order([memory.name(b) for b in bits[:1] + bits[1:][-1:]])}"
        )
        digits = len(f"{max(top.values()):,}")
        rows = [(bits, n / result.shots, f"{n:>{digits},}  ") for bits, n in top.items()]
        return _bars(f"{heading}, {shots}", rows, len(run.tally) > BARS, block)
    likeliest = result._state.likeliest(BARS + 1)
    likeliest = [(index, p) for index, p in likeliest if p > likeliest[0][1] * _SINGLE_NOISE**2]
    rows = [(format_bits(index, len(result.qubits)), p, "") for index, p in likeliest[:BARS]]
    heading = f"nothing was measured; final probabilities{_of_last_shot(result)}"
    return _bars(heading + _order(result.qubits), rows, len(likeliest) > BARS, block)


def _bars(heading: str, rows: list[tuple[str, float, str]], cut: bool, block: str) -> str:
    tallest, lines = max((share for _, share, _ in rows), default=1.0), [heading]
    for bits, share, count in sorted(rows):
        bar = block * round(_BAR_WIDTH * share / tallest)
        percent = f"{share:7.2%}" if share >= 5e-5 else f"{100 * share:6.0e}%"
        lines.append(f"  {bits}  {count}{percent}  {bar}".rstrip())
    if cut:
        rest = 1 - sum(share for _, share, _ in rows)
        lines.append(f"  the other outcomes have {rest:.2%} between them")
    return "\n".join([*lines, ""])


def _order(names: Sequence[str]) -> str:
    return f" ({names[-1]} leftmost)" if len(names) > 1 else ""


def _of_last_shot(result: Result) -> str:
    return "" if result._run.repeated else " of the last shot"
