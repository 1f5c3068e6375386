"""Wide circuits with few non-zero amplitudes, from text to the list of those amplitudes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from importlib import import_module

import libcqasm
import qx
from benchmarks.timing import (
    Disagreement,
    Settings,
    best_time,
    format_time,
    print_header,
    print_row,
)
from qx.report.summary import amplitudes

Gate = tuple[str, *tuple[int, ...]]

_PEER_WIDTH = 64  # the most that qxelarator takes


def _ghz(width: int) -> Iterator[Gate]:
    yield "H", 0
    yield from (("CNOT", k - 1, k) for k in range(1, width))
    yield "T", 0


def _toffoli(a: int, b: int, c: int) -> list[Gate]:
    """In Clifford and T gates, as cQASM 3.0 has no other way."""
    half: list[Gate] = [("CNOT", b, c), ("Tdag", c), ("CNOT", a, c), ("T", c)]
    phases: list[Gate] = [("T", b), ("CNOT", a, b), ("T", a), ("Tdag", b), ("CNOT", a, b)]
    return [("H", c), *half, *half, ("H", c), *phases]


def _adder(width: int, superposed: int) -> Iterator[Gate]:
    """Cuccaro's ripple-carry adder: the even qubits are added to the odd ones, which are all 1."""
    yield from (("H", 2 + 2 * k) for k in range(superposed))
    yield from (("X", k) for k in range(1, width - 1, 2))
    for k in range(0, width - 2, 2):
        yield from [("CNOT", k + 2, k + 1), ("CNOT", k + 2, k), *_toffoli(k, k + 1, k + 2)]
    yield "CNOT", width - 2, width - 1
    for k in reversed(range(0, width - 2, 2)):
        yield from [*_toffoli(k, k + 1, k + 2), ("CNOT", k + 2, k), ("CNOT", k, k + 1)]


def run(settings: Settings) -> None:
    print("\nSparse circuits, from cQASM 3.0 to the amplitudes\n")
    print_header("circuit", "amplitudes", "qx", "simulating", "qxelarator", "its time/qx")
    for width in (28, 60, 1000):
        _compare(f"ghz_{width}", width, list(_ghz(width)), settings)
    for width, superposed in ((64, 3), (64, 10), (100, 3), (100, 14)):
        _compare(f"adder_{width}", width, list(_adder(width, superposed)), settings)


def _compare(name: str, width: int, gates: list[Gate], settings: Settings) -> None:
    lines = (f"{gate} " + ", ".join(f"q[{k}]" for k in qubits) for gate, *qubits in gates)
    text = "\n".join(["version 3.0", f"qubit[{width}] q", *lines, ""])
    simulate = partial(qx.simulate, threads=settings.threads)
    program = libcqasm.assemble(text)
    simulate(program)
    alone, _ = best_time(partial(simulate, program), settings.seconds)
    ours, state = best_time(lambda: amplitudes(simulate(libcqasm.assemble(text))), settings.seconds)
    peer = ["", ""]
    if "qxelarator" in settings.peers and width <= _PEER_WIDTH:
        execute = import_module("qxelarator").execute_string
        theirs, found = best_time(lambda: dict(execute(text).state), settings.seconds)
        if len(found) != len(state) or any(abs(found.get(k, 0) - z) > 1e-6 for k, z in state):
            raise Disagreement(f"{name}: the amplitudes of qxelarator differ from ours")
        peer = [format_time(theirs), f"{theirs / ours:.3g}"]
    print_row(name, f"{len(state):,}", format_time(ours), format_time(alone), *peer)
