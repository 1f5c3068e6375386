"""How far the kernels are from what the arithmetic units and the memory allow."""

from __future__ import annotations

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

import libcqasm
import qx
from benchmarks import circuits
from benchmarks.timing import Settings, best_time, compare, print_comparison_header

_FLOPS = 24  # for each amplitude: four complex products, of three real multiply-adds each
_SIDE = 2048


def run(settings: Settings) -> None:
    width = max(settings.qubits)
    print_comparison_header(f"One more dense two-qubit gate on {width} entangled qubits")
    gates = circuits.build("volume", width).gates
    more = circuits.build("volume", width, seed=2).gates
    gate = (_time(width, gates + more, settings) - _time(width, gates, settings)) / len(more)

    matrix = np.ones((_SIDE, _SIDE))
    product, _ = best_time(lambda: matrix @ matrix, settings.seconds)
    compare(
        "arithmetic", gate, "BLAS, as many operations", product * (_FLOPS << width) / (2 * _SIDE**3)
    )

    parts = np.array_split(np.ones(2 << width), settings.threads)
    with ThreadPoolExecutor(settings.threads) as pool:
        one_pass, _ = best_time(
            lambda: list(pool.map(lambda part: np.negative(part, out=part), parts)),
            settings.seconds,
        )
    compare("memory", gate, "one pass over the state", one_pass)


def _time(width: int, gates: list[circuits.Gate], settings: Settings) -> float:
    program = libcqasm.assemble(circuits.Circuit(width, gates).cqasm())
    simulate = partial(qx.simulate, program, backend="dense", threads=settings.threads)
    simulate()
    return best_time(simulate, 3 * settings.seconds)[0]
