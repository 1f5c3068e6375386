"""Large states, memory checks and text, under the emulations of macOS and Windows."""

import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qx
from qx.states.base import StateError
from qx.states.product import storage
from qx.support import memory
from tests.emulation import SYSTEMS
from tests.support import ROOT, run

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the emulations run on Linux")


@pytest.fixture(params=SYSTEMS)
def system(request, monkeypatch):
    SYSTEMS[request.param](monkeypatch)


@pytest.fixture
def set_free(monkeypatch):
    return lambda size: monkeypatch.setattr(
        psutil, "virtual_memory", lambda: SimpleNamespace(available=size)
    )


@pytest.mark.parametrize("name", ["linux", *SYSTEMS])
@settings(max_examples=60)
@given(st.lists(st.tuples(st.integers(0, 13), st.booleans()), max_size=12))
def test_storage_keeps_what_was_last_written(name, steps):
    with pytest.MonkeyPatch.context() as patch:
        if name in SYSTEMS:
            SYSTEMS[name](patch)
        patch.setattr(storage, "_MAPPED", 1 << 12)
        patch.setattr(storage, "_SLACK", 1 << 14)
        held, expected = storage.Storage(np.ones(1, complex)), np.ones(1, complex)
        for step, (width, is_viewed) in enumerate(steps):
            view = held.amplitudes[:1] if is_viewed else None
            held.resize(1 << width)
            del view
            assert np.array_equal(held.amplitudes[: len(expected)], expected[: 1 << width])
            held.amplitudes[:] = expected = np.arange(1 << width) + 1j * step


def test_gates_survive_shrinking_and_growing(system):
    body = """qubit q[22]; h q
    for k = [0:20] { cz q[k], q[k + 1] }
    measure q[2:21]; c-z q[2].b, q[1]
    cz q[0], q[1]; h q[0:1]
    prep_z q[2]; x q[2]; cnot q[2], q[0]; h q[2]; cz q[2], q[1]; x q[1]
    measure q[0:1]; print q[0].b, q[1].b"""
    assert run(body, backend="dense").output == "1 1\n"


def test_a_state_that_does_not_fit_is_refused(system, set_free):
    set_free(64 << 20)
    body = "qubit q[24]; ry q, 1.0\nfor k = [0:22] { cnot q[k], q[k + 1] }\nmeasure q"
    with pytest.raises(qx.RunError, match="needs 256 MiB of memory, but only 64 MiB"):
        run(body, backend="dense")


def test_copying_to_grow_counts_the_memory_that_it_frees(system, set_free):
    held = storage.Storage(np.ones(1 << 18, complex))
    set_free(3 << 20)
    with pytest.raises(StateError, match="needs 8 MiB of memory, but only 7 MiB"):
        held.resize(1 << 19)
    set_free(4 << 20)
    held.resize(1 << 19)
    assert held.amplitudes[: 1 << 18].sum() == 1 << 18


@pytest.mark.parametrize(("free", "kept"), [(1 << 30, 4 << 20), (0, 64 << 20)])
def test_shrinking_gives_memory_back_if_there_is_room_to_copy(system, set_free, free, kept):
    held = storage.Storage(np.ones(1, complex))
    held.resize(1 << 22)
    set_free(free)
    held.resize(1 << 18)
    assert (len(held._pages), len(held.amplitudes), held.amplitudes[0]) == (kept, 1 << 18, 1)


def test_without_psutil_the_c_library_gives_the_memory(system, monkeypatch):
    total = psutil.virtual_memory().total
    monkeypatch.setitem(sys.modules, "psutil", None)
    assert total <= memory.free_in_system() < sys.maxsize  # A container may show psutil less.


@pytest.mark.parametrize(
    "arguments", [["assemble", "-"], ["simulate", "-"], ["assemble", "-", "--format", "ψ é"]]
)
def test_redirected_output_is_utf_8(arguments):
    command = [sys.executable, "-m", "tests.emulation", "windows", "qx", *arguments]
    program = 'version 2.0\nprint "ψ é"'.encode()
    done = subprocess.run(command, input=program, cwd=ROOT, capture_output=True)
    assert "ψ é".encode() in done.stdout + done.stderr
