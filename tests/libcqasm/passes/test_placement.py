"""A program on a device: what each operation is given, what is refused, and how it then runs."""

import json
import math

import pytest

import libcqasm
import qx
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.export.formats import export
from libcqasm.export.json_format import to_json
from libcqasm.program.noise import Decoherence, Depolarizing, QubitNoise, ReadoutError, ZZCoupling
from tests.libcqasm.support import assemble, assert_rejected, cases, errors, warnings
from tests.support import assert_counts, cqasm

BODIES = {
    "zz": {"qubits": 2, "parameters": ["a"], "body": "cnot q0, q1; rz q1, a; cnot q0, q1"},
    "zx": {"qubits": 2, "parameters": ["a"], "body": "cz q0, q1; rx q1, a; cz q0, q1"},
    "half_zz": {"qubits": 2, "parameters": ["a"], "body": "zz q0, q1, a / 2"},
    "flip": {"qubits": 1, "body": "x q0"},
    "flop": {"qubits": 1, "body": "flip q0"},
    "cool": {"qubits": 1, "body": "measure q0; c-x q0.b, q0"},
}
LINE = [{"qubits": [0, 1]}, {"qubits": [2, 1]}, {"qubits": [2, 3]}]


def chip(*gates, **device):
    return {"cycle_time_ns": 10, "gates": BODIES, "device": device | {"gates": list(gates)}}


def definitions(body, gates, **options):
    """Those of the quantum instructions, on four qubits, checked to survive both flat forms."""

    def of(program):
        bundles = program.subcircuits[-1].statements
        found = (i for bundle in bundles for i in getattr(bundle, "instructions", ()))
        return [i.definition for i in found if i.definition.kind != "classical"]

    program = assemble(f"qubit q[4]; double t\n{body}", gates=gates, **options)
    for again in (
        libcqasm.assemble(to_json(program)),
        libcqasm.assemble(to_cqasm(program), gates=gates),
    ):
        assert of(again) == of(program)
        assert again.platform == program.platform
    return of(program)


def counts(body, gates, shots=20, **options):
    program = assemble(f"qubit q[3]\n{body}\nmeasure q", gates=gates)
    return qx.simulate(program, shots, seed=1, **options).counts


def test_an_entry_with_qubits_replaces_the_same_keys_of_the_one_without():
    gates = chip(
        {"name": "CNOT", "duration": 5, "depolarizing": 0.1},
        {"name": "cnot", "qubits": [1, 2], "duration": 0},
    )
    found = definitions(
        "cnot q[0], q[1]; cnot q[1], q[2]; cnot q[2], q[1]; c-x q[1].q, q[2]", gates
    )
    assert [each.duration for each in found] == [5, 0, 5, 0]
    assert {each.noise for each in found} == {((Depolarizing(0.1), (0, 1)),)}


@cases(
    ("cz q[1], q[0]", True),
    ("cr q[1], q[0], t", True),
    ("crk q[1], q[0], 2", True),
    ("swap q[1], q[0]", True),
    ("iswap q[1], q[0]", True),
    ("rxx q[1], q[0], 0.3", True),
    ("zz q[1], q[0], t", True),
    ("half_zz q[1], q[0], t", True),
    ("cnot q[1], q[0]", False),
    ("zx q[1], q[0], t", False),
    ("zx q[1], q[0], 0.3", False),
    ("u q[1], q[0], [| 1,0,0,0; 0,1,0,0; 0,0,1,0; 0,0,0,im |]", True),
    ("u q[1], q[0], [| 1,0,0,0; 0,im,0,0; 0,0,1,0; 0,0,0,1 |]", False),
)
def test_only_a_symmetric_gate_takes_the_entry_of_the_reverse_order(body, expected):
    (found,) = definitions(body, chip({"name": body.split()[0], "qubits": [0, 1], "duration": 7}))
    assert found.duration == (7 if expected else 1)


def test_a_channel_for_particular_qubits_stays_on_them():
    particular = {"name": "cz", "qubits": [0, 1], "pauli": {"XI": 1}}
    assert counts("cz q[1], q[0]", chip(particular)) == {"001": 20}
    general = {"name": "cz", "pauli": {"XI": 1}}, {"name": "cz", "qubits": [0, 1], "duration": 2}
    assert counts("cz q[1], q[0]", chip(*general)) == {"010": 20}
    own = {"name": "cz", "qubits": [1, 0], "duration": 2}
    assert counts("cz q[1], q[0]", chip(particular, own)) == {"000": 20}


def test_channels_act_in_order_and_only_if_the_condition_holds():
    to_zero = [[[1, 0], [0, 0]], [[0, 1], [0, 0]]]
    gates = chip(
        {"name": "z", "kraus": to_zero, "pauli": {"X": 1}}, {"name": "s", "pauli": {"X": 1}}
    )
    assert counts("boolean b; z q[0]; c-s b, q[1]; c-s !b, q[2]", gates) == {"100": 20}


def test_a_measurement_keeps_its_bit_and_no_model_keeps_the_durations():
    gates = chip({"name": "measure", "duration": 9, "pauli": {"X": 1}})
    assert counts("measure q[1]", gates) == {"010": 20}
    assert counts("measure q[1]", gates, error_model="none") == {"000": 20}
    program = assemble("qubit q; measure q", gates=gates)
    assert qx.simulate(program, error_model="none").timing["cycles"] == 10


def test_the_result_latency_holds_the_reader_but_not_the_qubit():
    def timing(body):
        program = assemble(f"qubit q; measure q; {body}", gates={"queue": {"result_latency": 30}})
        return qx.simulate(program).timing

    assert timing("x q")["cycles"] == 3
    assert timing("c-x q.b, q")["stall_cycles"] == 1 + 30


def test_operations_on_all_qubits_are_those_on_each():
    gates = chip(
        {"name": "measure", "duration": 4},
        {"name": "measure", "qubits": [2], "duration": 8},
        {"name": "prep", "qubits": [1], "pauli": {"X": 1}},
    )
    assert [each.duration for each in definitions("measure_all", gates)] == [8]
    assert counts("prep_all", gates) == {"010": 20}
    own = {"device": {"gates": [{"name": "prep_all", "pauli": {"X": 1}}]}}
    assert counts("prep_all", [gates, own]) == {"111": 20}
    broken = chip({"name": "measure", "qubits": [1], "withdrawn": True})
    assert_rejected("qubit q[2]\nmeasure_all", "withdrawn on qubit 1", gates=broken)


def test_a_body_has_its_own_noise_or_else_that_of_its_parts():
    undone = {"name": "x", "pauli": {"X": 1}}
    assert counts("flip q[0]; flop q[1]", chip(undone)) == {"000": 20}
    own = {"name": "flip", "depolarizing": 0}
    assert counts("flip q[0]; flop q[1]", chip(undone, own)) == {"011": 20}
    assert counts("flop q[1]", chip({"name": "flip", "pauli": {"X": 1}})) == {"000": 20}
    assert counts("y q[0]; cool q[0]; cool q[1]", chip(undone)) == {"001": 20}
    withdrawn = chip({"name": "x", "withdrawn": "no drive line"})
    assert_rejected("qubit q\nflop q", "in the body of `flip`: `x` is withdrawn", gates=withdrawn)


def test_a_gate_with_further_controls_is_never_silently_free_of_noise():
    body = "qubit q[2]; c-y q[0].q, q[1]"
    gates = chip({"name": "y", "pauli": {"X": 1}})
    assert "has only that of `y`" in warnings(body, gates=gates)[0]
    assert counts("c-y q[0].q, q[1]", gates) == {"010": 20}
    assert (
        "`c-y`, so it has none" in warnings(body, gates=chip({"name": "h", "depolarizing": 0.1}))[0]
    )
    assert_rejected(body, "no `c-y`", gates=chip({"name": "y"}, only_listed=True))
    expected = dict.fromkeys(("001", "010", "011"), 4 / 15) | {"000": 3 / 15}
    assert_counts(
        counts("c-y q[0].q, q[1]", chip({"name": "y", "depolarizing": 1}), 3000), expected
    )


def test_a_hold_is_no_operation():
    gates = chip({"name": "i", "duration": 50, "pauli": {"X": 1}})
    program = libcqasm.assemble(
        "version 3.0\nqubit q\nbit b\nwait(5) q\nb = measure q", gates=gates
    )
    result = qx.simulate(program, 20)
    assert (result.counts, result.timing["quantum_cycles"]) == ({"0": 20}, 7)


@cases(
    ("cz q[0], q[2]", "qubits 0 (`q[0]`) and 2 (`q[2]`), which are not coupled"),
    ("c-h q[3].q, q[1]", "qubits 3 (`q[3]`) and 1 (`q[1]`)"),
    ("zz q[0], q[3], 1", "qubit 0 is coupled to 1;"),
    ("toffoli q[0], q[1], q[3]", "qubits 0 (`q[0]`) and 3 (`q[3]`)"),
    ("cz q[2], q[1]", "withdrawn on qubits 1 (`q[1]`) and 2 (`q[2]`) the coupler is broken"),
    ("u q[0], q[1], [| 1,0,0,0; 0,1,0,0; 0,0,1,0; 0,0,0,im |]", "is on 1 qubit, not 2"),
)
def test_what_the_chip_cannot_do_is_refused(body, expected):
    broken = {"name": "cz", "qubits": [1, 2], "withdrawn": "the coupler is broken"}
    gates = chip(broken, {"name": "u", "pauli": {"X": 0.1}}, couplings=LINE)
    assert_rejected(f"qubit q[4]\ntoffoli q[0], q[2], q[1]\n{body}", expected, gates=gates)


def test_only_listed_operations():
    gates = chip({"name": "x"}, {"name": "cnot", "qubits": [0, 1]}, only_listed=True)
    assert len(definitions("x q[3]; cnot q[0], q[1]; flip q[2]", gates)) == 3
    assert_rejected(
        "qubit q\nh q", "transpile the circuit for this chip, which has cnot, x", gates=gates
    )
    varied = [gates, {"device": {"gates": [{"name": "cnot", "depolarizing": 0}]}}]
    assert_rejected("qubit q[2]\ncnot q[1], q[0]", "the other direction only", gates=varied)


def test_a_layout_chooses_the_qubits_and_travels_with_the_program():
    gates = chip(
        {"name": "cz", "qubits": [9, 4], "duration": 6},
        qubits={
            "*": {"t2_ns": 500},
            "9": {"t1_ns": 1000, "readout": [0.1, 0.2], "detuning_hz": 1e6},
        },
        couplings=[{"qubits": [4, 9], "zz_hz": 2e6}, {"qubits": [4, 5], "zz_hz": 1}],
    )
    assert definitions("cz q[0], q[1]", gates, layout=[9, 4, 0, 1])[0].duration == 6
    platform = assemble("qubit a; qubit b", gates=gates, layout=range(9, 0, -5)).platform
    turn = pytest.approx(math.tau / 100)
    assert platform.qubit_noise == (
        QubitNoise(Decoherence(100, 50), turn, ReadoutError(0.1, 0.2)),
        QubitNoise(Decoherence(math.inf, 50)),
    )
    assert platform.zz_couplings == (ZZCoupling(1, 0, pytest.approx(math.tau / 50)),)
    own = 'qubit q[2]\npragma qx layout {"qubits": [4, 9]}\ncz q[0], q[1]'
    assert qx.simulate(assemble(own, gates=gates)).timing["cycles"] == 7
    assert_rejected(own, "qubits 4 (`q[0]`) and 7 (`q[1]`)", gates=gates, layout=[4, 7])


def test_a_program_must_fit_its_layout_and_the_chip():
    gates = chip() | {"qubits": 3}
    assert_rejected("qubit a[2]\nqubit b[2]", "4 qubits, but the chip has only 3", gates=gates)
    assert_rejected("qubit q[2]", "names 1 qubit, but the program has 2", gates=gates, layout=[0])
    assert_rejected("qubit q", "names qubit 3, but the chip has only", gates=gates, layout=[3])
    twice = 'qubit q; pragma qx layout {"qubits": [0]}\npragma qx layout {"qubits": [1]}'
    assert_rejected(twice, "one layout", gates=gates)
    assert "distinct" in errors('qubit q[2]; pragma qx layout {"qubits": [1, 1]}')[0].message
    assert len(assemble("qubit q[4]", gates={"qubits": 3}).qubits) == 4  # without a device
    assert "no effect" in warnings("qubit q; x q", layout=[2])[0]
    for layout, error in (
        ([1, 1], ValueError),
        ([-1], ValueError),
        ("4,5", TypeError),
        (4, TypeError),
    ):
        with pytest.raises(error, match="layout"):
            libcqasm.assemble("version 2.0", layout=layout)


def test_the_command_line(tmp_path):
    source, first, second = (tmp_path / name for name in ("a.cq", "first.json", "second.json"))
    source.write_text("version 2.0\nqubit q[2]\nmeasure q")
    first.write_text(json.dumps(chip(qubits={"5": {"readout": [1, 0]}})))
    second.write_text('{"gates": {"measure": {"duration": 70}}}')
    flags = "--gates", "transmon", "--gates", first, "--gates", second
    run = json.loads(cqasm("simulate", source, *flags, "--layout", "4,5", "--json").stdout)
    assert (run["counts"], run["timing"]["cycles"]) == ({"10": 1}, 74)
    assert cqasm("simulate", source, *flags, "--layout", "4").returncode == 1
    for layout in ("4,4", "4,x", "", "4,-1"):
        assert cqasm("assemble", source, "--layout", layout).returncode == 2


@pytest.mark.parametrize("target", ["cqasm1", "cqasm3", "openqasm3"])
def test_an_export_warns_that_it_loses_the_noise(target):
    def messages(gates):
        program = assemble("qubit q; x q; measure q", gates=gates)
        return [warning.message for warning in export(program, target).warnings]

    for noisy in chip({"name": "x", "depolarizing": 0.1}), chip(qubits={"0": {"t1_ns": 5}}):
        assert "changes how much noise acts" in messages(noisy)[0]
    assert messages(chip({"name": "x", "duration": 3}, qubits={"1": {"t1_ns": 5}})) == []


@pytest.mark.parametrize("backend", ["auto", "dense", "sparse", "stabilizer"])
def test_pauli_noise_with_feedback_on_every_backend(backend):
    if backend == "stabilizer":
        pytest.importorskip("stim")
    gates = chip(
        {"name": "h", "duration": 20},
        {"name": "x", "pauli": {"X": 0.25}},
        qubits={"0": {"t2_ns": 200 / math.log(2)}, "2": {"readout": [1, 0]}},
    )
    found = counts("h q[0]; h q[0]; measure q[0]; c-x q[0].b, q[1]", gates, 1000, backend=backend)
    assert_counts(found, {"100": 0.75, "111": 0.25 * 0.75, "101": 0.25 * 0.25})
