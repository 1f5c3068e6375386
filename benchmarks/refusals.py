"""How long a whole process takes to refuse a program that is past a limit."""

from __future__ import annotations

import subprocess
import sys
import time

from benchmarks.timing import Disagreement, Settings, format_time, print_header, print_row

# Each with its program, its flags, and words of the refusal that it is to get.
_CASES = {
    "Macros that each call the next twice": (
        "qubit q\ndef m0() { x q }\n"
        + "".join(f"def m{k + 1}() {{ m{k}; m{k} }}\n" for k in range(40))
        + "m40",
        [],
        "--limit expansion",
    ),
    "60 qubits that grow between measurements": (
        "qubit q[60]; qubit a; ry q[0], 1.0\n"
        "for k = [1:59] { ry q[k], 1.0; cz q[k - 1], q[k]; h a; measure a; c-x a.b, q[k] }",
        ["--backend", "dense"],
        "memory",
    ),
    "An exact answer with too many steps": (
        "qubit q[2]\n.round(1000000)\nry q[0], 0.3; measure q[0]; c-x q[0].b, q[1]",
        ["--exact"],
        "steps",
    ),
    "Bonds that creep up on a ring of 40": (
        "qubit q[40]\n.layer(200)\nry q, 0.3; for k = [0:39] { cz q[k], q[(k + 1) % 40] }",
        ["--backend", "mps"],
        "--max-bond",
    ),
}


def run(settings: Settings) -> None:
    print("\nRefusals, whole process\n")
    print_header("program".ljust(42), "time")
    for name, (body, flags, words) in _CASES.items():
        command = [sys.executable, "-m", "qx", "simulate", "-", "--threads", str(settings.threads)]
        start = time.perf_counter()
        done = subprocess.run(
            [*command, *flags], input=f"version 2.0\n{body}\n", capture_output=True, text=True
        )
        if not done.returncode or words not in done.stderr:
            raise Disagreement(f"{name} was not refused as expected: {done.stderr}")
        print_row(name.ljust(42), format_time(time.perf_counter() - start))
