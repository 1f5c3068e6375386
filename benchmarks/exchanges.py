"""Count the exchanges of a sharded state: `mpiexec -n 4 python -m benchmarks.exchanges`.

The circuits of the dense suite are run on the ranks, and then planned for larger jobs. The planner
sees no amplitude, so it gives the counts of 40 qubits on one machine.
"""

from __future__ import annotations

import argparse
import os
import resource
import sys
import time
from contextlib import redirect_stdout

import numpy as np

import libcqasm
import qx
from benchmarks import circuits
from benchmarks.timing import format_time, print_header, print_row
from qx.kernels.gate_batch import Gates
from qx.mpi import placement
from qx.mpi.ranks import Ranks, world
from qx.support.memory import format_bytes

_AMPLITUDE = 16  # bytes
_WARM_UP = 18  # qubits


def plan(circuit: circuits.Circuit, global_count: int) -> tuple[int, float]:
    """The number of exchanges, and how many times its share each rank sends in them."""
    demands = placement.demands_of(_gates_of(circuit), np.arange(circuit.width))
    exchanges, shares, mask = 0, 0.0, 0
    while len(demands):
        obstacles = placement.obstacles_of(demands)
        old, mask = mask, placement.choose_global(obstacles, circuit.width, global_count, mask)
        if old:
            exchanges, shares = exchanges + 1, shares + 1 - 0.5 ** (mask & ~old).bit_count()
        demands = demands[obstacles & mask != 0]
    return exchanges, shares


def _gates_of(circuit: circuits.Circuit) -> Gates:
    """As they reach a group, which is with each swap turned into a change of names."""
    wire_of = list(range(circuit.width))
    rows: list[list[int]] = []
    wires: list[int] = []
    entries: list[complex] = []
    for gate in circuit.gates:
        if gate.name == "swap":
            a, b = gate.qubits
            wire_of[a], wire_of[b] = wire_of[b], wire_of[a]
        else:
            rows.append([len(gate.qubits), 0, len(wires), len(entries)])
            wires += (wire_of[qubit] for qubit in gate.qubits)
            entries += gate.matrix.ravel().tolist()
    return Gates(np.array(rows), np.array(wires), np.array(entries, np.complex128))


def measure(ranks: Ranks, workloads: list[str], widths: list[int]) -> None:
    print(f"\nRun on {ranks.size} ranks of {ranks.threads} threads\n")
    print_header("circuit", "share", "peak", "exchanges", "shares sent", "planned", "time")
    for workload in workloads:
        qx.simulate(libcqasm.assemble(circuits.build(workload, _WARM_UP).cqasm()), mpi=True)
    for width in sorted(widths):  # The peak of a process can only rise.
        for workload in workloads:
            circuit = circuits.build(workload, width)
            program, share = libcqasm.assemble(circuit.cqasm()), (_AMPLITUDE << width) // ranks.size
            ranks.gather(None)
            ranks.exchanges, ranks.bytes_sent, start = 0, 0, time.perf_counter()
            qx.simulate(program, backend="dense", mpi=True)
            seconds, peak = time.perf_counter() - start, max(ranks.gather(_peak_memory()))
            count, shares = plan(circuit, ranks.size.bit_length() - 1)
            print_row(
                *(f"{workload}_{width}", format_bytes(share), format_bytes(peak), ranks.exchanges),
                *(f"{ranks.bytes_sent / share:.2f}", f"{count}, {shares:.2f}"),
                format_time(seconds),
            )


def project(workloads: list[str], widths: list[int], local: int) -> None:
    share = _AMPLITUDE << local
    print(f"\nPlanned for shares of {local} qubits, {format_bytes(share)}\n")
    print_header("circuit", "ranks", "state", "exchanges", "sent by each", "sent by all")
    for width in widths:
        for workload in workloads:
            count, shares = plan(circuits.build(workload, width), width - local)
            ranks, sent = 1 << width - local, round(shares * share)
            sizes = map(format_bytes, (sent, sent * ranks))
            print_row(f"{workload}_{width}", ranks, format_bytes(share * ranks), count, *sizes)


def _peak_memory() -> int:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak << 10


def main() -> None:
    parser = argparse.ArgumentParser(
        "python -m benchmarks.exchanges",
        description=__doc__,
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add, workloads = parser.add_argument, list(circuits.WORKLOADS)
    add("--workloads", nargs="+", choices=workloads, default=workloads, help="the circuits")
    add("--qubits", nargs="*", type=int, default=[24], help="the widths to run")
    add("--plan", nargs="*", type=int, default=[36, 38, 40], help="the widths to plan")
    add("--local", type=int, default=32, help="the qubits of each share in a plan")
    options, ranks = parser.parse_args(), world()
    if ranks.size.bit_count() > 1:
        parser.error("start a power of two of ranks")
    if not all(2 <= options.local < width < 63 for width in options.plan):
        parser.error("a planned width must be above --local, and below 63")
    with open(os.devnull, "w") as nowhere, redirect_stdout(nowhere if ranks.rank else sys.stdout):
        if options.qubits:
            measure(ranks, options.workloads, options.qubits)
        if options.plan and not ranks.rank:
            project(options.workloads, options.plan, options.local)


if __name__ == "__main__":
    main()
