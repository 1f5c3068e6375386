"""Circuits that entangle every qubit, timed from an assembled program to the final state vector."""

from __future__ import annotations

from statistics import geometric_mean
from typing import Literal

import numpy as np
from numpy.typing import NDArray

import libcqasm
import qx
from benchmarks import circuits
from benchmarks.peers import PEERS, Run
from benchmarks.timing import (
    Disagreement,
    Settings,
    best_time,
    format_time,
    print_header,
    print_row,
    warm_up,
)

Precision = Literal["double", "single"]

_TOLERANCES: dict[Precision, float] = {"double": 1e-9, "single": 1e-3}


def run(settings: Settings) -> None:
    """One table for each precision that a peer has; without peers, one in double precision."""
    precisions = {PEERS[name].precision for name in settings.peers if name in PEERS} or {"double"}
    for precision in _TOLERANCES:
        if precision in precisions:
            _compare(settings, precision)


def _compare(settings: Settings, precision: Precision) -> None:
    peers = [n for n in settings.peers if n in PEERS and PEERS[n].precision == precision]
    print(f"\nDense circuits in {precision} precision, on {settings.threads} threads\n")
    print_header("circuit", "qx", *peers, *(["best peer/qx"] if peers else []))
    compiling, means = 0.0, []
    for width in settings.qubits:
        ratios = []
        for workload in settings.workloads:
            circuit = circuits.build(workload, width)
            simulate = _ours(circuit, precision, settings.threads)
            compiling += warm_up(simulate)
            ours, state = best_time(simulate, settings.seconds)
            times = [_time_peer(name, circuit, state, precision, settings) for name in peers]
            cells = [f"{workload}_{width}", *map(format_time, [ours, *times])]
            if peers:
                ratios.append(min(times) / ours)
                cells.append(f"{ratios[-1]:.1f}")
            print_row(*cells)
        if ratios:
            means.append(f"{geometric_mean(ratios):.1f} at {width} qubits")
    if means:
        print(f"\nGeometric mean of the ratios: {', '.join(means)}.")
    print(f"\nCompiling or loading the kernels, not counted above: {format_time(compiling)}.")


def _ours(circuit: circuits.Circuit, precision: Precision, threads: int) -> Run:
    program = libcqasm.assemble(circuit.cqasm())
    return lambda: qx.simulate(program, precision=precision, threads=threads).state_vector()


def _time_peer(
    name: str,
    circuit: circuits.Circuit,
    ours: NDArray[np.complexfloating],
    precision: Precision,
    settings: Settings,
) -> float:
    simulate = PEERS[name].adapt(circuit, settings.threads)
    if PEERS[name].needs_warm_up:
        simulate()
    seconds, theirs = best_time(simulate, settings.seconds)
    # Simulators differ in the global phase that they give to rotations.
    overlap = np.vdot(theirs, ours)
    distance = np.linalg.norm(ours - theirs * np.sign(overlap))
    if not distance < _TOLERANCES[precision]:
        raise Disagreement(f"the state of {name} is a distance of {distance:.3g} from ours")
    return seconds
