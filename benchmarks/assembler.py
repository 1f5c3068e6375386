"""Reading flat circuits, beside libqasm, which reads cQASM 3.0."""

from __future__ import annotations

import random
from importlib import import_module

import libcqasm
from benchmarks.timing import Disagreement, Settings, best_time, compare, print_comparison_header

_WIDTH = 20


def run(settings: Settings) -> None:
    print_comparison_header("Assembling flat lines")
    lines = 100_000
    texts = _texts(lines)
    times = {version: _time(text, lines, settings) for version, text in texts.items()}
    if "libqasm" in settings.peers:
        analyzer = import_module("libqasm").V3xAnalyzer()
        # Its C++ alone: turning its answer into Python objects takes several times as long.
        theirs, answer = best_time(lambda: analyzer.analyze_string(texts["3.0"]), settings.seconds)
        if len(answer) != 1:
            raise Disagreement(f"libqasm refuses the circuit: {answer[1]}")
        for version, ours in times.items():
            compare(f"100,000 lines of {version}", ours, "libqasm", theirs)
    longer = _time(_texts(10 * lines)["2.0"], 10 * lines, settings)
    compare("1,000,000 lines of 2.0", longer, "10 times 100,000", 10 * times["2.0"])


def _time(text: str, lines: int, settings: Settings) -> float:
    seconds, program = best_time(lambda: libcqasm.assemble(text), settings.seconds)
    if sum(len(subcircuit.statements) for subcircuit in program.subcircuits) < lines:
        raise Disagreement("the assembled program has lost lines")
    return seconds


def _texts(lines: int) -> dict[str, str]:
    """One random circuit in two versions: a third each of fixed gates, rotations and pairs."""
    draw = random.Random(1)
    old, new = ["version 2.0", f"qubit q[{_WIDTH}]"], ["version 3.0", f"qubit[{_WIDTH}] q"]
    for _ in range(lines):
        name = draw.choice(["H", "T", "Rx", "Ry", "CNOT", "CZ"])
        qubits = ", ".join(f"q[{k}]" for k in draw.sample(range(_WIDTH), 1 + (name[0] == "C")))
        angle = f"{draw.uniform(-3, 3):.12f}" if name[0] == "R" else ""
        old.append(f"{name.lower()} {qubits}{angle and ', '}{angle}")
        new.append(f"{name}{angle and f'({angle})'} {qubits}")
    return {"2.0": "\n".join(old), "3.0": "\n".join(new)}
