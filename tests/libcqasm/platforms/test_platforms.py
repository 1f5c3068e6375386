"""Gate definition files from end to end: through `cqasm simulate`, and the two that we ship."""

import json
import math

import pytest

from libcqasm.base.gate_defs import GATE_DEFS
from tests.libcqasm.support import cases, gate_file
from tests.support import cqasm

TRANSMON, ION_TRAP = GATE_DEFS / "transmon.json", GATE_DEFS / "ion_trap.json"
HALF = math.sqrt(0.5)


@pytest.fixture
def command(tmp_path):
    def run(body, gates):
        (tmp_path / "a.cq").write_text(f"version 2.0\nqubit q[4]\n{body}\n")
        return cqasm("simulate", tmp_path / "a.cq", "--gates", gates, "--json", "--state")

    return run


@pytest.fixture
def simulate(command):
    def run(body, gates):
        done = command(body, gates)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def amplitudes(report):
    state = {bits: complex(*pair) for bits, pair in report["state"].items()}
    return {bits: z for bits, z in state.items() if abs(z) > 1e-12}


@cases(
    ("x q[0]; iswap q[0], q[1]", {"0010": 1j}),
    ("x q[0, 2]; iswap q[0, 2], q[1, 3]", {"1010": -1}),
    ("h q[2]; x q[0]; c-iswap q[2].q, q[0], q[1]", {"0001": HALF, "0110": HALF * 1j}),
    ("h q[2]; x q[0]; c-rzz q[2].q, q[0], q[1], pi", {"0001": HALF, "0101": -HALF}),
    ("x q[0, 2]; rzz q[0, 2], q[1, 3], pi / 4", {"0101": 1j}),
    ("x q[0, 2]; iswap q[0], q[1] | rzz q[2], q[3], pi / 2", {"0110": -1}),
    ("let a = pi; x q[0]; c-rzz a > 3, q[0], q[1], a; c-iswap a > 4, q[0], q[1]", {"0001": -1}),
)
def test_gates_by_matrix_and_by_body(simulate, body, expected):
    assert amplitudes(simulate(body, TRANSMON)) == pytest.approx(expected)


@cases(
    ("xx q[0], q[1], pi / 4", {"0000": HALF, "0011": -1j * HALF}),
    ("rxy q[0], pi, 0", {"0001": -1j}),
    ("rxy q[0], pi, pi / 2", {"0001": 1}),
)
def test_the_gates_of_the_ion_trap(simulate, body, expected):
    assert amplitudes(simulate(body, ION_TRAP)) == pytest.approx(expected)


def test_a_new_classical_instruction(simulate):
    body = "boolean v[2]; x q[0:1]; measure q; majority q[0].b, q[1, 2].b, q[3].b -> v; print v"
    assert simulate(body, TRANSMON)["output"] == "{1, 0}\n"


def test_durations_and_latency(simulate):
    timing = simulate("rzz q[0], q[1], 1 | h q[2]; measure q[1]; print q[1].b", TRANSMON)["timing"]
    assert (timing["quantum_cycles"], timing["stall_cycles"]) == (4 + 9 + 15, 26)
    assert simulate("let n = 7; div n, 2 -> n", TRANSMON)["timing"]["classical_cycles"] == 1 + 16


def test_a_full_queue_stalls_the_classical_processor(simulate, tmp_path):
    def stalls(depth):
        gates = gate_file(tmp_path, {"x": {"duration": 10}}, queue={"depth": depth})
        return simulate("x q[0]\n" * 4, gates)["timing"]["stall_cycles"]

    assert stalls(1) > stalls(2) > stalls(4) == 0


@pytest.mark.parametrize("line", ["toffoli q[0], q[1], q[2]", "c-cnot q[0].q, q[1], q[2]"])
def test_a_withdrawn_instruction_is_an_error_with_its_reason(command, line):
    done = command(line, TRANSMON)
    assert done.returncode == 1
    assert "a.cq:3:1: error: `toffoli` is not available" in done.stderr
    assert "no three-qubit gates" in done.stderr


def test_a_schema_violation_names_the_json_path(command, tmp_path):
    done = command("", gate_file(tmp_path, {"x": {"duration": "long"}}))
    assert done.returncode == 1
    assert "error: $.gates.x.duration: " in done.stderr
