"""Time qx beside other simulators, check that the results agree, and print the ratios."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable
from importlib.util import find_spec

from benchmarks import (
    assembler,
    ceilings,
    choice,
    classical,
    dense,
    mps,
    processes,
    qiskit_suites,
    refusals,
    regimes,
    scheduler,
    shots,
    small_files,
    sparse,
    stabilizer,
    variational,
)
from benchmarks.circuits import WORKLOADS
from benchmarks.peers import PACKAGES
from benchmarks.timing import Disagreement, Settings, compile_processor

SUITES: dict[str, Callable[[Settings], None]] = {
    "dense": dense.run,
    "ceilings": ceilings.run,
    "shots": shots.run,
    "regimes": regimes.run,
    "choice": choice.run,
    "sparse": sparse.run,
    "stabilizer": stabilizer.run,
    "mps": mps.run,
    "variational": variational.run,
    "mqt.bench": qiskit_suites.mqt_bench,
    "dynamarq": qiskit_suites.dynamarq,
    "assembler": assembler.run,
    "small-files": small_files.run,
    "scheduler": scheduler.run,
    "classical": classical.run,
    "start-up": processes.start_up,
    "memory": processes.memory,
    "growth": processes.growth,
    "refusals": refusals.run,
}


def main() -> None:
    installed = [name for name, package in PACKAGES.items() if find_spec(package)]
    parser = argparse.ArgumentParser(
        "python -m benchmarks",
        description=__doc__,
        formatter_class=argparse.ArgumentDefaultsHelpFormatter,
    )
    add = parser.add_argument
    add("--suites", nargs="+", choices=SUITES, default=list(SUITES), help="what to time")
    add(
        "--qubits", nargs="+", type=int, default=[12, 16, 20, 24], help="the widths of the circuits"
    )
    add("--workloads", nargs="+", choices=WORKLOADS, default=list(WORKLOADS), help="the circuits")
    add("--peers", nargs="*", choices=PACKAGES, default=installed, help="the other simulators")
    add("--threads", type=int, default=2, help="for each simulator")
    add("--seconds", type=float, default=1.0, help="repeat a run for this long and take the best")
    options = parser.parse_args()
    if missing := [name for name in options.peers if name not in installed]:
        parser.error(f"not installed: {', '.join(missing)}; run pip install -e '.[bench]'")
    if min(options.qubits) < 2 or options.threads < 1:
        parser.error("a circuit needs two qubits or more, and a simulator one thread or more")

    os.environ["OMP_NUM_THREADS"] = str(options.threads)  # The peers read it when imported.
    settings = Settings(*(getattr(options, name) for name in Settings._fields))
    compile_processor()
    try:
        for suite in options.suites:
            SUITES[suite](settings)
    except Disagreement as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
