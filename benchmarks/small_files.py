"""Short cQASM 3.0 texts, each read and run once, beside QX's own Python package."""

from __future__ import annotations

import random
import time
from importlib import import_module
from typing import Any

from benchmarks.timing import Disagreement, Settings, compare, print_comparison_header, print_row
from qx import qxelarator

_LINES, _WIDTH = 40, 5
_TEXTS = 20  # that are timed together
_GATES = ["H", "X", "S", "T", "Rx", "Ry", "Rz", "CNOT", "CZ"]


def run(settings: Settings) -> None:
    print_comparison_header("One shot of a fresh text, through execute_string")
    if "qxelarator" not in settings.peers:
        print_row("skipped, as qxelarator is not among the peers")
        return
    packages, draw = [qxelarator, import_module("qxelarator")], random.Random(1)
    _check(packages, _text(draw).removesuffix("b = measure q\n"))
    best, end = [float("inf")] * len(packages), time.perf_counter() + 2 * settings.seconds
    while time.perf_counter() < end:
        texts = [_text(draw) for _ in range(_TEXTS)]
        for number, package in enumerate(packages):
            start = time.perf_counter()
            results = [package.execute_string(text) for text in texts]
            best[number] = min(best[number], (time.perf_counter() - start) / _TEXTS)
            if not all(sum(result.results.values()) == 1 for result in results):
                raise Disagreement(f"{package.__name__} did not count one shot")
    compare(f"{_LINES} lines, {_WIDTH} qubits", best[0], "qxelarator", best[1])


def _check(packages: list[Any], text: str) -> None:
    ours, theirs = (package.execute_string(text).state for package in packages)
    overlap = sum(z.conjugate() * theirs.get(bits, 0) for bits, z in ours.items())
    if abs(abs(overlap) - 1) > 1e-6:
        raise Disagreement("qxelarator finds another state")


def _text(draw: random.Random) -> str:
    lines = ["version 3.0", f"qubit[{_WIDTH}] q", f"bit[{_WIDTH}] b"]
    for name in draw.choices(_GATES, k=_LINES - len(lines) - 1):
        qubits = ", ".join(f"q[{k}]" for k in draw.sample(range(_WIDTH), 1 + (name[0] == "C")))
        angle = f"({draw.uniform(-3, 3):.6f})" if name[0] == "R" else ""
        lines.append(f"{name}{angle} {qubits}")
    return "\n".join([*lines, "b = measure q", ""])
