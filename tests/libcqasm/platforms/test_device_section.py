"""The `device` key: its errors, its overlays, its dictionary form, and the shipped noise."""

import json

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.base.reporting import Reporter
from libcqasm.driver import read_instructions
from libcqasm.export.json_format import to_json
from libcqasm.platforms.shipped import SHIPPED
from libcqasm.program.device import Device, QubitProperties
from libcqasm.program.noise import Depolarizing
from tests.libcqasm.support import assemble, errors

EVERYTHING = {
    "qubits": {"*": {"t1_ns": 900, "t2_ns": 800}, "2": {"readout": [0, 0.5], "detuning_hz": -4}},
    "gates": [
        {"name": "cz", "duration": 9, "depolarizing": 0.1},
        {"name": "cz", "qubits": [2, 1], "duration": 0, "pauli": {"XZ": 0.5}, "withdrawn": "no"},
        {"name": "x", "kraus": [[[[0, 0], [0, -1]], [[0, 1], [0, 0]]]]},
    ],
    "couplings": [{"qubits": [0, 1], "zz_hz": 3}, {"qubits": [1, 2]}],
    "only_listed": False,
}
BASE = {"cycle_time_ns": 5, "device": EVERYTHING}


def device_of(*files):
    return read_instructions(list(files), Reporter()).platform.device


def gate(**entry):
    return {"gates": [{"name": "x"}, entry]}


@pytest.mark.parametrize(
    ("device", "path", "words"),
    [
        ({"qubit": {}}, "qubit", "unknown key"),
        ({"qubits": {"q0": {}}}, "qubits.q0", "the number of a qubit"),
        ({"qubits": {"01": {}}}, "qubits.01", "the number of a qubit"),
        ({"qubits": {"4": {}}}, "qubits.4", "only qubits 0 to 3"),
        ({"qubits": {"0": {"t1_ns": 0}}}, "qubits.0.t1_ns", "minimum"),
        ({"qubits": {"0": {"t1_ns": 10**400}}}, "qubits.0.t1_ns", "maximum"),
        ({"qubits": {"0": {"t1_ns": "5"}}}, "qubits.0.t1_ns", "number"),
        ({"qubits": {"*": {"t1_ns": 5, "t2_ns": 11}}}, "qubits.*.t2_ns", "more than 2 T1"),
        ({"qubits": {"*": {"t2_ns": 11}, "1": {"t1_ns": 5}}}, "qubits.1.t1_ns", "of qubit 1"),
        ({"qubits": {"0": {"readout": [0.1, 1.5]}}}, "qubits.0.readout[1]", "maximum"),
        ({"qubits": {"0": {"readout": [0.1]}}}, "qubits.0.readout", "too short"),
        ({"couplings": [{"qubits": [1, 1]}]}, "couplings[0].qubits", "non-unique"),
        ({"couplings": [{"qubits": [1]}]}, "couplings[0].qubits", "too short"),
        ({"couplings": [{"qubits": [1, 7]}]}, "couplings[0].qubits[1]", "no qubit 7"),
        (
            {"couplings": [{"qubits": [0, 1], "zz_hz": 1}, {"qubits": [1, 0], "zz_hz": 2}]},
            "couplings[1].zz_hz",
            "another value",
        ),
        (gate(duration=1), "gates[1]", "'name' is a required"),
        (gate(name="cnott"), "gates[1].name", "no instruction `cnott`"),
        (gate(name="add"), "gates[1].name", "no gate, measurement or preparation"),
        (gate(name="twice"), "gates[1].name", "inline"),
        (gate(name="cz", qubits=[0]), "gates[1].qubits", "acts on 2 qubits, not 1"),
        (gate(name="measure_all", qubits=[0]), "gates[1].qubits", "no operands"),
        (gate(name="x", duration=-1), "gates[1].duration", "minimum"),
        (gate(name="x", duration=1.5), "gates[1].duration", "integer"),
        (gate(name="x", depolarizing=1.01), "gates[1].depolarizing", "maximum"),
        (gate(name="x", pauli={"A": 0.1}), "gates[1].pauli.A", "I, X, Y and Z"),
        (gate(name="cz", pauli={"X": 0.1}), "gates[1].pauli.X", "each of 2 qubits"),
        (gate(name="x", pauli={"X": 0.6, "Z": 0.6}), "gates[1].pauli", "add up to 1.2"),
        (gate(name="x", kraus=[[[1, 1], [1, -1]]]), "gates[1].kraus", "must be the identity"),
        (gate(name="x", kraus=[[[1e308, 1e308], [-1e308, 1e308]]]), "gates[1].kraus", "identity"),
        (gate(name="x", kraus=[[[10**400, 0], [0, 1]]]), "gates[1].kraus", "identity"),
        (gate(name="x", kraus=[[[1, 0], [0]]]), "gates[1].kraus", "2 rows of 2"),
        (gate(name="cz", kraus=[[[1, 0], [0, 1]]]), "gates[1].kraus", "4 rows of 4"),
        (gate(name="toffoli", kraus=[[[1]]]), "gates[1].kraus", "one or two qubits"),
    ],
)
def test_a_bad_value_has_its_line_and_path(tmp_path, device, path, words):
    twice = {"qubits": 1, "inline": True, "body": "x q0; x q0"}
    file = tmp_path / "chip.json"
    top = json.dumps({"cycle_time_ns": 1, "qubits": 4, "gates": {"twice": twice}})[:-1]
    file.write_text(f'{top},\n\n"device": {json.dumps(device)}}}')
    (error,) = errors("", gates=["transmon", file])
    assert (error.location.file, error.location.line) == (str(file), 3)
    assert error.message.startswith(f"$.device.{path}: ")
    assert words in error.message


def test_a_time_needs_a_cycle_time_from_some_file():
    timed = {"device": {"couplings": [{"qubits": [0, 1], "zz_hz": 1}]}}
    assert "zz_hz: this needs `cycle_time_ns`" in errors("", gates=timed)[0].message
    assert device_of(timed, "transmon").couplings == {(0, 1): 1}
    assert device_of({"device": {"qubits": {"0": {"readout": [0, 1]}}}}).qubit(0).readout == (0, 1)


def test_the_dictionary_form_gives_the_device_back():
    device = device_of(BASE)
    assert device == Device.from_dict(EVERYTHING)
    assert device.to_dict() == EVERYTHING


def test_an_overlay_changes_what_it_names_and_nothing_else():
    changes = {
        "qubits": {2: {"t1_ns": np.float32(500)}},
        "couplings": [{"qubits": (1, 0)}, {"qubits": np.array([2, 3])}],
        "gates": [{"name": "cz", "qubits": [2, 1], "withdrawn": False}],
    }
    device = device_of(BASE, {"device": changes})
    assert device.qubit(2) == QubitProperties(500, 800, -4, (0, 0.5))
    assert device.couplings == {(0, 1): 3, (1, 2): None, (2, 3): None}
    found = device.operation("cz", (2, 1))
    assert (found.duration, found.depolarizing, found.withdrawn) == (0, Depolarizing(0.1), False)


def test_a_later_general_value_replaces_earlier_particular_ones():
    general = {"qubits": {"*": {"readout": [0, 0]}}, "gates": [{"name": "cz", "duration": 4}]}
    device = device_of(BASE, {"device": general})
    assert (device.qubit(2).readout, device.operation("cz", (2, 1)).duration) == ((0, 0), 4)
    gates = [
        {"device": gate(name="measure", qubits=[0], duration=9)},
        {"gates": {"measure": {"duration": 3}}},
    ]
    assert qx.simulate(assemble("qubit q; measure q", gates=gates)).timing["cycles"] == 4


def test_overlays_of_instructions_and_of_the_queue():
    openql = {"hardware_settings": {"cycle_time": 10}, "instructions": {"x": {"duration": 70}}}
    mine = {
        "queue": {"result_latency": 5},
        "gates": {"cz": {"help": "."}, "toffoli": {"withdrawn": False}},
    }
    program = assemble("qubit q[3]; toffoli q[0], q[1], q[2]", gates=["transmon", openql, mine])
    instructions = read_instructions(["transmon", openql, mine], Reporter())
    durations = [instructions.lookup(name).definition.duration for name in ("x", "cz", "rzz")]
    assert durations == [7, 2, 9]
    for platform in program.platform, libcqasm.assemble(to_json(program)).platform:
        assert (platform.cycle_time_ns, platform.queue_latency, platform.result_latency) == (
            10,
            4,
            5,
        )


def test_a_schedule_has_the_durations_of_all_the_files():
    slow = {"device": gate(name="x", qubits=[1], duration=9)}
    program = libcqasm.assemble(
        "version 2.0\nqubit q[2]; x q[0]; x q[0]; x q[1]", gates=["transmon", slow], schedule="asap"
    )
    assert qx.simulate(program, strict=True).timing["quantum_cycles"] == 4 + 9


def test_what_is_no_gate_file_in_python():
    with pytest.raises(TypeError, match="a path, a dictionary or a list"):
        libcqasm.assemble("version 2.0", gates=[3])
    with pytest.raises(TypeError, match="cannot hold a value of type set"):
        libcqasm.assemble("version 2.0", gates={"device": {1}})
    assert "not a finite number" in errors("", gates={"cycle_time_ns": float("nan")})[0].message


@pytest.mark.parametrize("name", SHIPPED)
def test_shipped_noise_reaches_every_gate_and_changes_no_duration(name):
    instructions = read_instructions([name, f"{name}_noise"], Reporter())
    device, virtual = (
        instructions.platform.device,
        {"i", "z", "s", "sdag", "t", "tdag", "rz", "rzk"},
    )
    gates = {
        e.name for e in instructions.entries if e.definition.kind == "gate" and not e.withdrawn
    }
    assert gates - virtual <= device.operations.keys()
    body = "qubit q[2]; prep q; h q[0]; cnot q[0], q[1]; measure q"
    plain, noisy = (
        qx.simulate(assemble(body, gates=gates), 2000, seed=1) for gates in (name, f"{name}_noise")
    )
    assert plain.timing == noisy.timing
    assert (len(plain.counts), len(noisy.counts)) == (2, 4)


def test_the_durations_of_quantum_inspire():
    instructions = read_instructions("quantum_inspire", Reporter())
    cycles = [instructions.lookup(name).definition.duration for name in ("x90", "cz", "measure")]
    assert [each * instructions.platform.cycle_time_ns for each in cycles] == [20, 60, 800]


def test_too_many_kraus_operators_are_refused_with_the_limit():
    entry = {"name": "h", "kraus": [[[257**-0.5, 0], [0, 257**-0.5]]] * 257}
    with pytest.raises(libcqasm.CqasmError, match="has 257 items, and the limit is 256"):
        libcqasm.assemble("version 2.0", gates={"device": {"gates": [entry]}})
