"""The plan's choice: `auto` beside every strategy that can be forced, around each regime."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import suppress
from importlib.util import find_spec
from itertools import product
from typing import NamedTuple

import libcqasm
import qx
from benchmarks import circuits
from benchmarks import clifford_regimes as clifford
from benchmarks.shots import in_layers
from benchmarks.timing import Settings, format_time, print_header, print_row, warm_up
from libcqasm.program import Program
from qx import simulation

FORCED = ("sample", "branch", "density", "frames", "one-by-one")

_CUT_OFF = 1.2  # times the time of `auto`, after which a strategy can no longer be the best
_WIDEST_DENSITY = 11  # A density matrix reports no progress, so a hopeless one is not started.
_SHARE = 0.05  # of `--seconds` for each measurement, since there are several hundred
_MOST_RUNS = 10
_DEVICE = ("transmon", "transmon_noise")


class Case(NamedTuple):
    """A program with its noise, and the numbers of shots to try."""

    name: str
    text: str
    shots: tuple[int, ...]
    error_rate: float = 0.0  # of each qubit, before each bundle
    gates: tuple[str, ...] = ()


class _CutOff(Exception):
    """A run has taken too long to be of interest."""


def repetition_code(data: int, rounds: int, error: str = "rx d, 0.3") -> str:
    """Each round measures the parities of neighbours, and flips a qubit between two odd ones."""
    inner = "; ".join(f"c-x a[{k - 1}].b && a[{k}].b, d[{k}]" for k in range(1, data - 1))
    return f"""version 2.0
        qubit d[{data}]; qubit a[{data - 1}]
        h d[0]; for k = [1:{data - 1}] {{ cnot d[0], d[k] }}
        .rounds({rounds})
        {error}
        cnot d[0:{data - 2}], a; cnot d[1:{data - 1}], a
        measure a; {inner}; prep a
        .end
        measure d"""


def brickwork(width: int, depth: int, steered: int = 0, turn: str = "ry q, 0.7") -> str:
    """Three stretches of gates. After the first two, `steered` outcomes each decide on a gate."""
    pairs = [range(start, width - 1, 2) for start in (0, 1)]
    links = [" | ".join(f"cnot q[{k}], q[{k + 1}]" for k in each) for each in pairs]
    stretch = [f"{turn}; {links[level % 2]}" for level in range(depth)]
    steering = [f"measure q[{k}]; c-h q[{k}].b, q[{k + 1}]" for k in range(steered)]
    body = [*stretch, *steering] * 2 + stretch
    return "\n".join(["version 2.0", f"qubit q[{width}]", *body, "measure q"])


def cases() -> Iterator[Case]:
    few, many = (10, 100, 1000), (10, 100, 1000, 10_000, 100_000)
    for data, rounds in ((3, 2), (3, 10), (5, 10)):
        yield Case(f"feedback {2 * data - 1}q x{rounds}", repetition_code(data, rounds), many)
    yield Case("feedback 13q x5", repetition_code(7, 5), few)
    for width, steered in ((6, 2), (10, 2), (10, 6), (13, 2), (16, 2)):
        shots = many if width <= 10 else few
        yield Case(f"branches {width}q {2 * steered}m", brickwork(width, 4, steered), shots)
    for width, rate in product((4, 6, 8, 10), (1e-4, 1e-3, 0.01)):
        text = in_layers(circuits.build("layers", width))
        yield Case(f"noise {width}q", text, many[: 5 if width < 10 else 4], rate)
    for width, rate in product((12, 14, 15, 17), (1e-4, 1e-3, 0.03)):
        yield Case(f"noise {width}q", brickwork(width, 2), few[: 2 if rate > 0.01 else 3], rate)
    for width in (3, 7):
        yield Case(f"device {width}q", brickwork(width, 2), many[:4], gates=_DEVICE)
    yield Case("device feedback 5q", repetition_code(3, 3), many[:4], gates=_DEVICE)
    if find_spec("stim"):
        yield from _clifford_cases((2, *many))


def _clifford_cases(shots: tuple[int, ...]) -> Iterator[Case]:
    for data, rate in product((3, 5, 7, 10), (1e-4, 0.01)):
        yield Case(f"Clifford code {2 * data - 1}q", repetition_code(data, 5, ""), shots, rate)
    for width, rate in product((4, 10, 14, 18), (1e-4, 0.01)):
        yield Case(f"Clifford {width}q", brickwork(width, 3, 0, "h q"), shots, rate)
    for width, steered in ((6, 2), (12, 2), (12, 8), (16, 2)):
        text = brickwork(width, 3, steered, "h q")
        yield Case(f"Clifford branches {width}q {2 * steered}m", text, shots[:5])
    for distance in (3, 5):
        yield Case(f"surface_{distance}", clifford.surface_memory(distance)[0], shots[:5], 1e-3)


def _time(
    program: Program, case: Case, shots: int, strategy: str, settings: Settings, limit: float
) -> tuple[float, str]:
    """The best time and the strategy taken. Raises _CutOff if no run ends within `limit`."""
    models = [f"depolarizing_channel:{case.error_rate}"] if case.error_rate else []
    times: list[float] = []
    taken, attempts, spent = "", 0, 0.0

    def check(finished: int) -> None:
        if time.perf_counter() - start > limit and finished < shots - 1:
            raise _CutOff

    def simulate() -> None:
        nonlocal taken
        chosen = simulation.settings_for(
            program, models, shots=shots, seed=attempts, strategy=strategy, threads=settings.threads
        )
        with suppress(_CutOff):
            result = simulation.run(program, chosen, progress=check)
            assert sum(result.counts.values()) == shots
            times.append(time.perf_counter() - start)
            taken = result.details.plan["strategy"]["choice"]

    while spent < _SHARE * settings.seconds and attempts < _MOST_RUNS:
        start = time.perf_counter()
        if not warm_up(simulate):  # A run that loads a kernel is made again.
            attempts, spent = attempts + 1, spent + time.perf_counter() - start
    if not times:
        raise _CutOff
    return min(times), taken


def run(settings: Settings) -> None:
    print("\nThe choice of strategy; a dash is one that refuses, or is slower and cut off\n")
    print_header("work".ljust(42), "auto takes", "auto", *FORCED, "auto/best")
    ratios: dict[str, float] = {}
    for case in cases():
        program = libcqasm.assemble(case.text, gates=case.gates)
        width = simulation.encoded(program, simulation.settings_for(program, ())).width
        for shots in case.shots:
            auto, taken = _time(program, case, shots, "auto", settings, float("inf"))
            times, limit = dict[str, float](), _CUT_OFF * auto
            for name in FORCED:
                if name != "density" or width <= _WIDEST_DENSITY:
                    with suppress(qx.RunError, _CutOff):
                        times[name], _ = _time(program, case, shots, name, settings, limit)
            # The first to be timed meets cold caches, so `auto` has another turn.
            auto = min(auto, _time(program, case, shots, "auto", settings, float("inf"))[0])
            noise = f", p={case.error_rate:g}" if case.error_rate else ""
            work = f"{case.name}{noise}, {shots:,} shots"
            ratios[work] = auto / min(times.values(), default=auto)
            cells = (format_time(times[name]) if name in times else "-" for name in FORCED)
            print_row(work.ljust(42), taken, format_time(auto), *cells, f"{ratios[work]:.2f}")
    worst = max(ratios, key=ratios.__getitem__)
    print(f"\nThe worst of {len(ratios)} ratios is {ratios[worst]:.2f}, for {worst}.")
