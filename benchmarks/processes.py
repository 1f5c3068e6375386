"""What only a whole process shows: the time to start, and the peak of memory."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time

from benchmarks import circuits
from benchmarks.timing import (
    Disagreement,
    Settings,
    best_time,
    compare,
    format_time,
    print_comparison_header,
    print_header,
    print_row,
)

_BELL = "version 2.0\nqubit q[2]\nh q[0]\ncnot q[0], q[1]\nmeasure q\n"
_BELL_ON_AER = """
from qiskit import QuantumCircuit
from qiskit_aer import AerSimulator
bell = QuantumCircuit(2)
bell.h(0)
bell.cx(0, 1)
bell.measure_all()
print(AerSimulator().run(bell, shots=1000).result().get_counts())
"""
_SIMULATE = ["-m", "qx", "simulate", "-", "--shots", "1000"]


def _python(arguments: list[str], text: str = "", **variables: str) -> int:
    """Run Python with `text` for its input, and return its peak resident memory in bytes."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | variables
    with tempfile.TemporaryFile("w+") as given, tempfile.TemporaryFile("w+") as said:
        given.write(text)
        given.seek(0)
        command = [sys.executable, *arguments]
        child = subprocess.Popen(command, stdin=given, stdout=said, stderr=said, env=environment)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            said.seek(0)
            raise Disagreement(f"a run failed: {said.read()}")
    return usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def start_up(settings: Settings) -> None:
    print_comparison_header("A Bell pair, whole process")
    with tempfile.TemporaryDirectory() as cache:
        start = time.perf_counter()
        _python(_SIMULATE, _BELL, CQASM_CACHE_DIR=cache)
        first = time.perf_counter() - start
        seconds = 4 * settings.seconds
        warm, _ = best_time(lambda: _python(_SIMULATE, _BELL, CQASM_CACHE_DIR=cache), seconds)
    if "aer" in settings.peers:
        theirs, _ = best_time(lambda: _python(["-c", _BELL_ON_AER]), seconds)
        compare("warm caches", warm, "Aer", theirs)
    print(f"\nA warm run takes {format_time(warm)}, and the first ever {format_time(first)}.")


def memory(settings: Settings) -> None:
    print("\nPeak memory of a Fourier transform with 1,000 shots\n")
    print_header("qubits", "state", "peak", "beyond state", "time")
    for width in [16, *settings.qubits]:
        text, start = circuits.build("qft", width).cqasm() + "measure q\n", time.perf_counter()
        peak, state = _python([*_SIMULATE, "--threads", str(settings.threads)], text), 16 << width
        sizes = (f"{size / 2**20:,.0f} MiB" for size in (state, peak, peak - state))
        print_row(width, *sizes, format_time(time.perf_counter() - start))
