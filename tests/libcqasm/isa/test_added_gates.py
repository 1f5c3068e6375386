"""Gates that a later release adds leave other uses of their names as they were."""

import json

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.isa.table import builtin
from tests.libcqasm.support import assemble, flat, gate_file, prints

ADDED = [entry.name for entry in builtin().entries if entry.since]
each_name = pytest.mark.parametrize("name", ADDED)


@each_name
def test_a_macro_wins_before_its_definition_and_inside_itself(name):
    macro = f"def {name}(a, n) {{ if (n > 0) {{ h a; {name} a, n - 1 }} }}"
    assert flat(f"qubit q\n{name} q, 2\n{macro}\n{name} q, 1") == "h q; h q; h q"


@each_name
def test_a_variable_or_a_mapping_may_have_the_name(name):
    assert prints(f"let {name} = 3\nprint {name} + 1") == "4"
    assert flat(f"qubit q[2]\nmap {name} -> q[1]\nx {name}") == "x q[1]"


def test_a_gate_file_body_is_not_captured_by_a_macro(tmp_path):
    gates = gate_file(tmp_path, {"both": {"qubits": 2, "body": "rxx q0, q1, pi"}})
    text = "qubit q[2]\ndef rxx(a, b, t) { x a }\nboth q[0], q[1]\nmeasure q\nprint q.b"
    assert prints(text, gates=gates) == "{1, 1}"


@each_name
@pytest.mark.parametrize(
    ("record", "use", "expected"),
    [
        ({"qubits": 1, "matrix": [[0, 1], [1, 0]]}, "q\nmeasure q\nprint q.b", "1"),
        ({"qubits": 1, "body": "x q0", "inline": True}, "q\nmeasure q\nprint q.b", "1"),
        ({"parameters": ["a"], "results": ["b"], "body": "set b = 2 * a"}, "4 -> n\nprint n", "8"),
    ],
)
def test_a_gate_file_defines_the_name_from_nothing(tmp_path, name, record, use, expected):
    gates = gate_file(tmp_path, {name.upper(): record})
    assert prints(f"qubit q\nint<64> n\n{name} {use}", gates=gates) == expected


@each_name
def test_a_gate_file_may_use_the_name_as_a_synonym(tmp_path, name):
    gates = gate_file(tmp_path, {"h": {"synonyms": [name]}})
    assert flat(f"qubit q\n{name} q", gates=gates) == "h q"


def test_a_duration_alone_times_the_built_in_gate_in_every_dialect(tmp_path):
    gates = gate_file(tmp_path, {"rzz": {"duration": 7}})
    for text in (
        "version 2.0\nqubit q[2]\nrzz q[0], q[1], 1.0",
        "version 1.0\nqubits 2\nrzz q[0], q[1], 1.0",
        "version 3.0\nqubit[2] q\nRzz(1.0) q[0], q[1]",
    ):
        result = qx.simulate(libcqasm.assemble(text, gates=gates))
        assert result.state_vector()[0] == pytest.approx(np.exp(-0.5j))
        assert result.timing["quantum_cycles"] == 8


def test_an_openql_decomposition_wins_and_a_duration_alone_does_not(tmp_path):
    platform = {
        "hardware_settings": {"cycle_time": 10},
        "instructions": {"rxx": {"duration": 50}},
        "gate_decomposition": {"iswap %0,%1": ["x %1"], "both %0,%1": ["rxx %0,%1,pi"]},
    }
    gates = tmp_path / "openql.json"
    gates.write_text(json.dumps(platform))
    text = "qubit q[2]\n{} q[0], q[1]\nmeasure q\nprint q.b"
    assert prints(text.format("iswap"), gates=gates) == "{0, 1}"
    assert prints(text.format("both"), gates=gates) == "{1, 1}"
    program = assemble("qubit q[2]\nrxx q[0], q[1], 1", gates=gates)
    assert program.subcircuits[0].statements[0].instructions[0].definition.duration == 5


@each_name
def test_the_other_dialects_do_not_gain_the_name(name):
    for head in ("version 1.0\nqubits 2", "version 3.0\nqubit[2] q"):
        with pytest.raises(libcqasm.CqasmError, match="unknown"):
            libcqasm.assemble(f"{head}\n{name} q[0], q[1]")


@pytest.mark.parametrize("gates", [None, "ion_trap"])
def test_the_iswap_of_cqasm_3_stays_a_matrix(gates):
    program = libcqasm.assemble("version 3.0\nqubit[2] q\nISWAP q[0], q[1]", gates=gates)
    assert "u q[0], q[1], [|" in to_cqasm(program)
