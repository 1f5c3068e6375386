"""Short ways to run programs in tests."""

import contextlib
import io
import math
import subprocess
from pathlib import Path

import libcqasm
import qx
from qx.cli.main import main

ROOT = Path(__file__).parent.parent


def run(body, gates=None, **options):
    """Simulate cQASM 2.0 whose first line, after the version, is line 2."""
    program = libcqasm.assemble(f"version 2.0\n{body}\n", gates=gates)
    return qx.simulate(program, **{"seed": 1} | options)


def cqasm(*arguments):
    """The command, in this process."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
    return subprocess.CompletedProcess(arguments, status, out.getvalue(), err.getvalue())


def assert_counts(counts, expected, deviations=5):
    """Every count is within some standard deviations, and no impossible outcome came."""
    shots = sum(counts.values())
    for key in counts.keys() | expected.keys():
        p = min(expected.get(key, 0.0), 1.0)
        slack = deviations * math.sqrt(shots * p * (1 - p)) + 2 if p > 1e-9 else 0.5
        assert abs(counts.get(key, 0) - shots * p) <= slack, (key, counts, expected)
