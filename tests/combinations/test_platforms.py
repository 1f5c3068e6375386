"""Each feature on the shipped platforms and on a calibration file, which lack some gates."""

import json
import re
from itertools import permutations

import pytest

import libcqasm
import qx
from tests.combinations.features import FEATURES
from tests.combinations.ways import IS_WHOLE, assert_same
from tests.oracles import flat_oracle
from tests.support import ROOT


def figures(**values):
    units = {"gate_length": "ns", "readout_length": "ns", "T2": "us"}
    return [{"name": name, "value": v, "unit": units.get(name, "")} for name, v in values.items()]


def shipped(name):
    names = [name, f"{name}_noise"]
    return names, [json.loads((ROOT / "gate_defs" / f"{each}.json").read_bytes()) for each in names]


# The gates take no time, so that all of an error e is depolarizing: e (1 + 1 / states) of it.
ERRORS = {"h": 0.02, "x": 0.04, "cx": 0.08, "reset": None}
CALIBRATION = {
    "backend_name": "three",
    "qubits": [figures(T2=2, prob_meas1_prep0=0.1, prob_meas0_prep1=0.2, readout_length=400)] * 3,
    "gates": [
        {"gate": name, "qubits": on, "parameters": figures(gate_error=error, gate_length=0)}
        for name, error in ERRORS.items()
        for on in map(list, permutations(range(3), 1 + (name == "cx")))
    ],
}
AS_A_DEVICE = {
    "cycle_time_ns": 4,
    "queue": {"result_latency": 150},
    "device": {
        "qubits": {"*": {"t2_ns": 2000, "readout": [0.1, 0.2]}},
        "gates": [
            {"name": "h", "duration": 0, "depolarizing": 0.03},
            {"name": "x", "duration": 0, "depolarizing": 0.06},
            {"name": "cnot", "duration": 0, "depolarizing": 0.1},
            {"name": "prep", "duration": 0},
            {"name": "measure", "duration": 100},
        ],
    },
}
# What we give the assembler, and the same for the oracle.
PLATFORMS = {name: shipped(name) for name in ("transmon", "ion_trap", "quantum_inspire")}
PLATFORMS["calibration"] = [CALIBRATION], [AS_A_DEVICE]
CELLS = [
    (name, platform)
    for k, name in enumerate(FEATURES)
    for at, platform in enumerate(PLATFORMS)
    if name != "rand" and (IS_WHOLE or k % len(PLATFORMS) == at)
]


@pytest.mark.parametrize(("name", "platform"), CELLS)
def test_a_feature_has_the_platforms_times_and_noise_or_is_refused(name, platform):
    feature, (ours, plain) = FEATURES[name], PLATFORMS[platform]
    try:
        program = feature.assemble(*ours)
    except libcqasm.CqasmError as refusal:
        assert re.search("the chip has no `|not available on this|its contents take", str(refusal))
        return
    record, options = [*feature.record, "timing.cycles"], feature.run or {}
    files = [feature.gates or {}, *plain]
    counts, rows, _ = flat_oracle.solve(program, files, None, record, options.get("inputs"))
    assert_same(qx.probabilities(program, **options), counts)
    assert_same(qx.probabilities(program, record=record, **options), rows)
