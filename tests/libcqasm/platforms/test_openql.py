"""OpenQL's platform files."""

import json

import numpy as np
import pytest

import libcqasm
from tests.libcqasm.languages.support import assert_rejected, errors, outcome, run, warnings

V12 = "version 1.2\n"
PLATFORM = {
    "eqasm_compiler": "none",
    "hardware_settings": {"qubit_number": 2, "cycle_time": 20},
    "instructions": {
        "prepz": {"duration": 200},
        "measure": {"prototype": ["M:qubit"], "duration": 290, "cc_light_instr": "measz"},
        "x": {"duration": 40},
        "ry180": {"duration_cycles": 3},
        "ry90": {},
        "ym90": {"duration": 0},
        "x45": {"duration": 60},
        "cz q0,q1": {"duration": 80},
        "cz q1,q0": {"duration": 80},
        "flux": {"duration": 40},
        "wait": {"duration": 40},
        "flip": {"duration": 140, "decomposition": "x op(0)"},
        "zz": {
            "prototype": ["Z:qubit", "Z:qubit", "L:real"],
            "decomposition": [
                {
                    "name": "plain",
                    "into": ["cnot op(0), op(1)", "rz op(1), op(2) / 2", "cnot op(0), op(1)"],
                }
            ],
        },
        "echo": {"decomposition": {"into": "x op(0); skip 5; x op(0)"}},
        "pulse": {"decomposition": "flux op(0)"},
        "ping": {"decomposition": "pong op(0)"},
        "pong": {"decomposition": "ping op(0)"},
    },
    "gate_decomposition": {
        "cnot %0,%1": ["ym90 %1", "cz %0 %1", "ry90 %1"],
        "both %0,%1": ["flip %0", "ry180 %1"],
        "z %0": ["ry180 %0", "x %0"],
        "odd q0": ["x q0"],
        "odd q1": ["y q1"],
    },
    "topology": {},
}


def write(folder, text):
    (folder / "platform.json").write_text(text)
    return folder / "platform.json"


@pytest.fixture
def gates(tmp_path):
    return write(tmp_path, "// a platform\n" + json.dumps(PLATFORM, indent=1) + " // its end")


def test_the_platform_gives_the_cycle_time_and_the_register(gates):
    program = libcqasm.assemble(V12 + "x q", gates=gates)
    assert (program.platform.cycle_time_ns, len(program.qubits), program.warnings) == (20, 2, ())
    assert_rejected(V12 + "x q[2]", "outside", gates=gates)


@pytest.mark.parametrize(
    ("line", "cycles"),
    {
        "prep_z q[0]": 10,
        "prepz q[0]": 10,
        "measz q[0]": 15,
        "x q[0]": 2,
        "rx180 q[0]": 2,
        "y q[0]": 3,
        "ym90 q[0]": 1,
        "x45 q[0]": 3,
        "h q[0]": 1,
        "cz q[1], q[0]": 4,
        "cnot q[0], q[1]": 6,
        "flip q[0]": 7,
        "both q[0], q[1]": 7,
        "echo q[0]": 8,
        "zz q[0], q[1], 1": 13,
    }.items(),
)
@pytest.mark.parametrize("head", [V12, "version 2.0; qubit q[2]\n"])
def test_durations(gates, head, line, cycles):
    assert run(head + line, gates).timing["quantum_cycles"] == 1 + cycles


def test_a_new_gate_means_its_decomposition(gates):
    assert outcome(V12 + "both q[0], q[1] | echo q[0]; measure q", gates=gates) == "11"
    assert run(V12 + "x q[0]; zz q[0], q[1], pi", gates).state_vector()[1] == pytest.approx(1j)


def test_a_built_in_gate_keeps_its_phase(gates):
    state = run("version 2.0; qubit q[2]; x q; c-z q[0].q, q[1]; z q[0]", gates).state_vector()
    np.testing.assert_allclose(state, [0, 0, 0, 1])


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("flux", "does not say what it does"),
        ("pulse", "`flux` is not available"),
        ("ping", "decomposition cannot be run"),
        ("odd", "differs from one qubit to another"),
    ],
)
def test_a_gate_without_a_meaning_is_refused_where_it_is_used(gates, name, reason):
    assert_rejected(f"{V12}{name} q[0]", reason, gates=gates)


def test_durations_by_qubit_and_repeated_keys(tmp_path):
    entries = '"x q0": {"duration": 9}, "x q0": {"duration": 2}, "x q1": {"duration": 4}'
    gates = write(tmp_path, f'{{"instructions": {{{entries}}}}}')
    assert "durations cannot vary" in warnings(V12, gates=gates)[0]
    assert run(V12 + "x q[0]", gates).timing["quantum_cycles"] == 5


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('"hardware_settings": {"cycle_time": 0}', "$.hardware_settings.cycle_time"),
        ('"instructions": {"x": {"duration": "20"}}', "$.instructions.x.duration"),
        ('"instructions": {"x": {"decomposition": {}}}', "'into' is a required"),
        ('"gate_decomposition": {"x %0": [1]}', "$.gate_decomposition.x %0[0]"),
        ('"instructions": {,}', "invalid JSON"),
    ],
)
def test_a_fault_is_reported_at_its_path_and_line(tmp_path, text, words):
    (error,) = errors(V12, gates=write(tmp_path, f"{{ // first\n{text}\n}}"))
    assert words in error.message
    assert error.location.line == 2
