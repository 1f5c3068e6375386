"""What only a whole process shows: the time to start, the peak of memory, and how both grow."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks import circuits
from benchmarks.release import ROOT, released_source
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
_FEEDBACK = """version 2.0
qubit q[4]
.round(10)
ry q, 0.3; cnot q[0], q[1]; measure q[1]; c-x q[1].b, q[2]
"""
_NOISE = ["--error-model", "depolarizing_channel:0.01"]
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

# A child starts with its parent's peak, so a small process has to stand between.
_WEIGH = """
import resource, subprocess, sys
status = subprocess.call([sys.executable, *sys.argv[1:]], stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
sys.exit(status)
"""


def _python(arguments: list[str], text: str = "", **variables: str) -> str:
    """Run Python with `text` for its input, and return its output."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""} | variables
    command = [sys.executable, *arguments]
    done = subprocess.run(command, input=text, capture_output=True, text=True, env=environment)
    if done.returncode:
        raise Disagreement(f"a run failed: {done.stderr}")
    return done.stdout


def _peak(arguments: list[str], text: str = "") -> int:
    """The same, but return its peak resident memory in bytes."""
    return int(_python(["-c", _WEIGH, *arguments], text)) * (
        1 if sys.platform == "darwin" else 1024
    )


def start_up(settings: Settings) -> None:
    print_comparison_header("A Bell pair, whole process")
    with tempfile.TemporaryDirectory() as cache:
        seconds = 4 * settings.seconds
        _python(_SIMULATE, _BELL, CQASM_CACHE_DIR=cache)
        warm, _ = best_time(lambda: _python(_SIMULATE, _BELL, CQASM_CACHE_DIR=cache), seconds)
    if "aer" in settings.peers:
        theirs, _ = best_time(lambda: _python(["-c", _BELL_ON_AER]), seconds)
        compare("warm caches", warm, "Aer", theirs)
    with released_source() as release:
        for work, text, flags in [("first run", _BELL, []), ("first, noisy", _FEEDBACK, _NOISE)]:
            ours = _first_run(str(ROOT), text, flags)
            if release:
                compare(work, ours, "qx 0.1.0", _first_run(release, text, flags))
            else:
                print_row(work, format_time(ours))
    print(f"\nA warm run takes {format_time(warm)}.")


def _first_run(source: str, text: str, flags: list[str]) -> float:
    """The time of a run with no kernel in its cache, on the packages in the folder `source`."""
    # An installed package has its bytecode already.
    _python(["-P", "-c", "import qx.cli.main; from qx import simulate"], PYTHONPATH=source)
    with tempfile.TemporaryDirectory() as cache:
        start = time.perf_counter()
        _python(["-P", *_SIMULATE, *flags], text, CQASM_CACHE_DIR=cache, PYTHONPATH=source)
        return time.perf_counter() - start


def memory(settings: Settings) -> None:
    print("\nPeak memory of a Fourier transform with 1,000 shots\n")
    print_header("qubits", "state", "peak", "beyond state", "time")
    for width in [16, *settings.qubits]:
        text, start = circuits.build("qft", width).cqasm() + "measure q\n", time.perf_counter()
        # Left to itself, the plan would hold this circuit in a small matrix-product state.
        flags = ["--threads", str(settings.threads), "--backend", "dense"]
        peak, state = _peak([*_SIMULATE, *flags], text), 16 << width
        sizes = (f"{size / 2**20:,.0f} MiB" for size in (state, peak, peak - state))
        print_row(width, *sizes, format_time(time.perf_counter() - start))


class _Work(NamedTuple):
    name: str
    size: int
    file: str
    text: str
    command: str


def growth(settings: Settings) -> None:
    print("\nWhole processes at ten times the size\n")
    print_header("work", "size", "time", "at 10 times", "peak", "at 10 times")
    for small, large in zip(_works(1), _works(10), strict=True):
        _process(small)  # to compile its kernels
        (time_1, peak_1), (time_10, peak_10) = _process(small), _process(large)
        peaks = (f"{peak / 2**20:,.0f} MiB" for peak in (peak_1, peak_10))
        print_row(small.name, f"{small.size:,}", format_time(time_1), format_time(time_10), *peaks)


def _process(work: _Work) -> tuple[float, int]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, work.file)
        path.write_text(work.text)
        start = time.perf_counter()
        peak = _peak(["-m", "qx", *work.command.split(), str(path)])
        return time.perf_counter() - start, peak


def _works(scale: int) -> Iterator[_Work]:
    header, noisy = "version 2.0\nqubit q[4]\n", "simulate --error-model depolarizing_channel:0.01"
    n = 30_000 * scale
    yield _Work(
        "flat lines", n, "a.cq", header + "rx q[0], 0.5\ncz q[0], q[1]\n" * (n // 2), "simulate"
    )
    n = 10_000 * scale
    macro = f"def turn(k) {{ rx q[k % 4], (double)k / 7 }}\nfor k = [1:{n}] {{ turn k }}"
    yield _Work("macro calls", n, "a.cq", header + macro, "simulate")
    n = 1_000 * scale
    steps = "".join(f"x = (x * 3 + {k}) mod 1000;\n" for k in range(n))
    quark = f"def int main: {{ qreg q = <| 1, 0 |>; int x = q ? 0;\n{steps} return x; }}"
    yield _Work("Quark statements", n, "a.qk", quark, "compile")
    n = 200_000 * scale
    feedback = "h q; cnot q[0], q[1]; measure q[1]; c-x q[1].b, q[2]"
    yield _Work("noisy rounds", n, "a.cq", f"{header}.round({n})\n{feedback}", noisy)
    n = 3_000_000 * scale
    yield _Work("noisy shots", n, "a.cq", header + feedback, f"{noisy} --shots {n}")
