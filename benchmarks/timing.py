"""What the suites share: their settings, the stopwatch and the table."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeVar

from numba.core import event

import libcqasm
import qx

Result = TypeVar("Result")

_MOST_RUNS = 50
_SETTLE = 0.05  # seconds for the idle threads of the previous contestant to stop spinning


class Settings(NamedTuple):
    qubits: Sequence[int]
    workloads: Sequence[str]
    peers: Sequence[str]
    threads: int
    seconds: float  # a measurement is repeated until this much time has gone into it


class Disagreement(Exception):
    """A peer's result differs from ours, so that comparing their times would mean nothing."""


def best_time(run: Callable[[], Result], seconds: float) -> tuple[float, Result]:
    """The shortest of as many runs as start within `seconds`, and the last result."""
    time.sleep(_SETTLE)
    times: list[float] = []
    while True:
        start = time.perf_counter()
        result = run()
        times.append(time.perf_counter() - start)
        if sum(times) >= seconds or len(times) == _MOST_RUNS:
            return min(times), result
        del result  # A large state must not take up memory during the next run.


def compile_processor() -> None:
    """With an empty cache plain circuits are interpreted at first, which `warm_up` would miss."""
    qx.simulate(libcqasm.assemble("version 2.0\nqubit q\nmeasure q\nc-x q.b, q"))


def warm_up(run: Callable[[], object]) -> float:
    """Run once, and return the time that Numba spent compiling or loading from its cache."""
    spent = [0.0]
    with event.install_timer("numba:compiler_lock", spent.append):
        run()
    return sum(spent)


def format_time(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1000:.3g} ms"


def print_row(*cells: object) -> None:
    print("| " + " | ".join(f"{cell!s:<12}" for cell in cells) + " |", flush=True)


def print_header(*names: str) -> None:
    print_row(*names)
    print_row(*("-" * 12 for _ in names))


def print_comparison_header(title: str) -> None:
    print(f"\n{title}\n")
    print_header("work", "qx", "against", "its time", "its time/qx")


def compare(work: str, ours: float, peer: str, theirs: float) -> None:
    print_row(work, format_time(ours), peer, format_time(theirs), f"{theirs / ours:.3g}")
