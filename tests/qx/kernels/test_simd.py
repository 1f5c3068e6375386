"""The sweep on other CPUs than this one, each compiled in a process of its own."""

import os
import platform
import subprocess
import sys

import pytest

from qx.kernels.simd import VECTOR_BYTES

_CHECK = """
import numpy as np
from qx.kernels.simd import VECTOR_BYTES
from qx.kernels.sweeps import apply_in_sweeps
from qx.kernels.tiling import Tiling
from tests.qx.states.circuits import entangle, pack, random_gates
from tests.oracles.reference_state import ReferenceState

random, reference = np.random.default_rng(0), ReferenceState(10)
gates = pack(entangle(random, range(10)) + random_gates(random, 10, 600))
reference.apply(gates)
errors = []
for dtype in (np.complex128, np.complex64):
    state = np.eye(1, 1 << 10, dtype=dtype)[0]
    wires = apply_in_sweeps(state, np.arange(10), gates, Tiling(8, 4), threads=1)
    indices = sum((np.arange(1 << 10) >> bit & 1) << wire for bit, wire in enumerate(wires))
    errors.append(abs(state - reference.vector()[indices]).max())
print(VECTOR_BYTES, *errors)
"""


@pytest.mark.parametrize(("cpu", "vector_bytes"), [("haswell", 32), ("generic", 16)])
def test_narrower_vectors(cpu, vector_bytes, pytestconfig):
    if platform.machine() not in ("x86_64", "AMD64") or vector_bytes > VECTOR_BYTES:
        pytest.skip(f"this CPU cannot run code for {cpu}")
    environment = os.environ | {"NUMBA_CPU_NAME": cpu}
    command = [sys.executable, "-c", _CHECK]
    printed = subprocess.check_output(command, cwd=pytestconfig.rootpath, env=environment)
    width, double_error, single_error = map(float, printed.split())
    assert width == vector_bytes
    assert double_error < 1e-13
    assert single_error < 1e-5
