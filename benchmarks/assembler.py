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
    times = {version: _time(texts[version], lines, settings) for version in ("2.0", "3.0")}
    if "libqasm" in settings.peers:
        analyzer = import_module("libqasm").V3xAnalyzer()
        # Its C++ alone: turning its answer into Python objects takes several times as long.
        theirs, answer = best_time(lambda: analyzer.analyze_string(texts["3.0"]), settings.seconds)
        if len(answer) != 1:
            raise Disagreement(f"libqasm refuses the circuit: {answer[1]}")
        for version, ours in times.items():
            compare(f"100,000 lines of {version}", ours, "libqasm", theirs)
    for version in ("OpenQASM 2", "OpenQASM 3"):
        ours = _time(texts[version], lines, settings)
        compare(f"100,000 lines of {version}", ours, "cQASM 2.0", times["2.0"])
    longer = _time(_texts(10 * lines)["2.0"], 10 * lines, settings)
    compare("1,000,000 lines of 2.0", longer, "10 times 100,000", 10 * times["2.0"])


def _time(text: str, lines: int, settings: Settings) -> float:
    seconds, program = best_time(lambda: libcqasm.assemble(text), settings.seconds)
    if sum(len(subcircuit.statements) for subcircuit in program.subcircuits) < lines:
        raise Disagreement("the assembled program has lost lines")
    return seconds


def _texts(lines: int) -> dict[str, str]:
    """One random circuit in each language: a third each of fixed gates, rotations and pairs."""
    draw = random.Random(1)
    old, new = ["version 2.0", f"qubit q[{_WIDTH}]"], ["version 3.0", f"qubit[{_WIDTH}] q"]
    gates = []
    for _ in range(lines):
        name = draw.choice(["H", "T", "Rx", "Ry", "CNOT", "CZ"])
        qubits = ", ".join(f"q[{k}]" for k in draw.sample(range(_WIDTH), 1 + (name[0] == "C")))
        angle = f"{draw.uniform(-3, 3):.12f}" if name[0] == "R" else ""
        old.append(f"{name.lower()} {qubits}{angle and ', '}{angle}")
        new.append(f"{name}{angle and f'({angle})'} {qubits}")
        gates.append(new[-1].lower().replace("cnot", "cx") + ";")
    heads = {
        "OpenQASM 2": f'OPENQASM 2.0; include "qelib1.inc"; qreg q[{_WIDTH}];',
        "OpenQASM 3": f'OPENQASM 3.0; include "stdgates.inc"; qubit[{_WIDTH}] q;',
    }
    programs = {"2.0": old, "3.0": new} | {name: [head, *gates] for name, head in heads.items()}
    return {name: "\n".join(program) for name, program in programs.items()}
