"""The scheduling pass at three sizes, beside Qiskit's, which must find the same duration."""

from __future__ import annotations

import random
from collections.abc import Sequence
from importlib import import_module

import libcqasm
from benchmarks.timing import Disagreement, Settings, best_time, compare, print_comparison_header
from libcqasm.base.interpreter_limits import raised_interpreter_limits
from libcqasm.passes.scheduling import schedule
from libcqasm.program import Literal
from libcqasm.program.accesses import all_instructions

_WIDTH = 100
_DURATIONS = {"h": 8, "x": 8, "t": 0, "cz": 17}

_Gate = tuple[str, list[int]]


def run(settings: Settings) -> None:
    print_comparison_header("Scheduling as late as possible")
    shorter = None
    for size in (3_000, 30_000, 300_000):
        gates = _circuit(size)
        ours, cycles = _time(gates, settings)
        if shorter:
            compare(f"{size:,} gates", ours, f"10 times {size // 10:,}", 10 * shorter)
        shorter = ours
        if "aer" in settings.peers:
            theirs, their_cycles = _time_qiskit(gates, settings)
            if cycles != their_cycles:
                raise Disagreement(f"the schedule lasts {cycles} cycles, Qiskit's {their_cycles}")
            compare(f"{size:,} gates", ours, "Qiskit", theirs)


def _circuit(size: int) -> list[_Gate]:
    draw = random.Random(1)
    names = draw.choices(list(_DURATIONS), k=size)
    return [(name, draw.sample(range(_WIDTH), 1 + (name == "cz"))) for name in names]


def _time(gates: Sequence[_Gate], settings: Settings) -> tuple[float, float]:
    lines = [f"{name} {', '.join(f'q[{k}]' for k in qubits)}" for name, qubits in gates]
    entries = [{"name": name, "duration": cycles} for name, cycles in _DURATIONS.items()]
    text = "\n".join(["version 2.0", f"qubit q[{_WIDTH}]", *lines])
    program = libcqasm.assemble(text, gates={"device": {"gates": entries}})
    with raised_interpreter_limits():  # as the driver runs it
        seconds, timed = best_time(lambda: schedule(program, late=True), settings.seconds)
    instructions = all_instructions(timed.subcircuits[0].statements)
    waits = (each.operands[0] for each in instructions if each.definition.name == "qwait")
    return seconds, sum(wait.value for wait in waits if isinstance(wait, Literal))


def _time_qiskit(gates: Sequence[_Gate], settings: Settings) -> tuple[float, float]:
    """Its analysis and its padding with delays, which together make a timed circuit."""
    transpiler, passes = map(import_module, ("qiskit.transpiler", "qiskit.transpiler.passes"))
    circuit = import_module("qiskit").QuantumCircuit(_WIDTH)
    for name, qubits in gates:
        getattr(circuit, name)(*qubits)
    durations = transpiler.InstructionDurations([(n, None, d) for n, d in _DURATIONS.items()], 4e-9)
    steps = [passes.ALAPScheduleAnalysis(durations), passes.PadDelay(durations=durations)]
    seconds, timed = best_time(lambda: transpiler.PassManager(steps).run(circuit), settings.seconds)
    first = (each.operation for each in timed.data if timed.qubits[0] in each.qubits)
    return seconds, sum(o.duration if o.name == "delay" else _DURATIONS[o.name] for o in first)
