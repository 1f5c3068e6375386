"""A barrier holds its qubits, and adds no cycle to a bundle."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.libcqasm.languages.support import run

HEADER = "version 1.2\nqubits 3\n"
BARRIER = "barrier q[0], q[1]"


@pytest.fixture
def slow(tmp_path):
    (path := tmp_path / "slow.json").write_text(json.dumps({"gates": {"x": {"duration": 10}}}))
    return path


def test_a_schedule_keeps_its_length():
    text = "version 1.2\nx q[0]\n" + "".join(f"{{ {BARRIER} | x q[{k}] }}\n" for k in (1, 0, 1))
    assert run(text).timing["cycles"] == 5


MEMBERS = ["x q[0]", "x q[1]", "y q[2]", "cnot q[0], q[1]", "measure q[1]", "c-x b[2], q[0]"]
MEMBERS += ["measure_all", "wait 1", "wait 3", "wait 1, q[0]", "not b[0]", "goto end"]


@settings(max_examples=40)
@given(st.lists(st.sampled_from(MEMBERS), min_size=1, max_size=3, unique=True), st.data())
def test_anywhere_in_any_bundle(members, data):
    def result():
        return run(f"{HEADER}{{ {' | '.join(members)} }}\n.end\nmeasure q[2]")

    plain = result()
    members.insert(data.draw(st.integers(0, len(members))), BARRIER)
    fenced = result()
    assert (fenced.counts, fenced.timing["cycles"]) == (plain.counts, plain.timing["cycles"])


@pytest.mark.parametrize(
    ("body", "cycles"),
    [
        (f"x q[0]\n{{ {BARRIER} | x q[1] }}", 21),
        (f"x q[0]\n{{ {BARRIER} | c-y b[2], q[0] }}\nx q[1]", 21),  # the `y` does not run
        (f"{{ x q[0] | {BARRIER} }}\nx q[1]", 21),
        (f"{{ x q[0] | {BARRIER} }}\nx q[2]", 12),
        (f"{{ x q[0] | {BARRIER} }}\nskip 9\nx q[1]", 21),
        (f"{{ {BARRIER} | x q[0] }}\nx q[1]", 12),
        (f"x q[0]\n{{ {BARRIER} | barrier q[1], q[2] | wait 2, q[1] }}", 13),
    ],
)
def test_it_still_holds_its_qubits(body, cycles, slow):
    assert run(HEADER + body, gates=slow).timing["cycles"] == cycles


def test_beside_a_macro_of_several_bundles(tmp_path):
    twice = {"qubits": 1, "inline": True, "body": "x q0; measure q0"}
    (path := tmp_path / "gates.json").write_text(json.dumps({"gates": {"flip": twice}}))
    assert run(f"{HEADER}{{ {BARRIER} | flip q[0] }}", gates=path).counts == {"001": 1}


def test_an_export_keeps_all_of_its_qubits():
    program = libcqasm.assemble(f"{HEADER}{{ {BARRIER} | x q[1] }}")
    assert export(program, "cqasm3").text.endswith("barrier q[0:1]\nX q[1]\n")


@pytest.mark.parametrize(
    ("gate", "layout", "cycles"),
    [
        ("x q[0]", None, 4),
        ("x q[0]", [2, 1, 0], 30),
        ("x q[0, 2]", None, 4),
        ("cz q[0], q[2]", None, 20),
        ("cnot q[0], q[2]", None, 7),
    ],
)
def test_it_waits_as_long_as_the_device_takes(gate, layout, cycles):
    durations = [{"name": "x", "duration": 4}, {"name": "x", "qubits": [2], "duration": 30}]
    for name in ("cz", "cnot"):
        durations += [
            {"name": name, "duration": 7},
            {"name": name, "qubits": [2, 0], "duration": 20},
        ]
    chip = {"device": {"gates": [*durations, {"name": "y", "duration": 100}]}}
    text = f"{HEADER}{{ {gate} | {BARRIER} }}\ny q[1]"
    program = libcqasm.assemble(text, gates=chip, layout=layout)
    assert qx.simulate(program).timing["cycles"] == 1 + cycles + 100
