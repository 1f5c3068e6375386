"""Every feature against every way of running it: a cell agrees, or is refused with its reason.

The answer comes from the plain density matrices of `flat_oracle`, which without noise must also
give the feature's closed form.
"""

import json
import pickle
import re
from collections import Counter

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.combinations.features import FEATURES, FEEDBACK, SLOW
from tests.combinations.noises import NOISES
from tests.combinations.ways import (
    CELLS,
    FEW,
    MANY,
    NOISY,
    REFUSALS,
    TURNABLE,
    WAYS,
    assert_same,
    expected,
    rows_of,
    shots_of,
    turned,
    what_to_keep,
)
from tests.support import ROOT, assert_counts, cqasm

pytestmark = pytest.mark.filterwarnings("ignore:the Pauli twirl")


NOT_EXPORTED = (
    "this runs depends on|no conditions|no bit in which|state to load|error model|one qubit"
)
SHIFTED = 0.7 - np.pi / 2, 0.7 + np.pi / 2  # the angles that give the slope at 0.7


def assert_first_and_last_shots(result, ends_in_its_key):
    assert Counter(result.memory) == result.counts
    assert result.timing["cycles"] == result.records["timing.cycles"][0]
    for name in result.records.keys() & result.values.keys():
        assert result.values[name] == result.records[name][0]
    if result.outputs is not None:
        assert result.output in result.outputs
        assert sum(result.outputs.values()) == result.shots
    if ends_in_its_key:
        assert abs(result.state_vector()[int(result.memory[-1], 2)]) == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(("name", "noise"), CELLS)
def test_every_way_gives_the_same_distribution(name, noise):
    feature, (device, model) = FEATURES[name], NOISES[noise]
    program, kept = feature.assemble(device), what_to_keep(feature)
    options = {"error_model": model, **(feature.run or {})}
    counts, rows, _ = expected(name, noise)
    if noise == "ideal":
        assert_same(counts, feature.counts)
    if name == "rand":
        with pytest.raises(qx.RunError, match=REFUSALS["density"]):
            qx.probabilities(program, **options)
    else:
        assert_same(qx.probabilities(program, **options), counts)
        assert_same(qx.probabilities(program, record=kept["record"], **options), rows)
    for way in WAYS:
        if not (result := shots_of(program, way, threads=2, **kept, **options)):
            assert way != "branch"  # The other refusals depend on the feature.
            continue
        assert_first_and_last_shots(result, feature.ends_measured and noise in ("ideal", "t2"))
        if not any("twirl" in warning.message for warning in result.details.warnings):
            assert_counts(result.counts, counts)
            assert_counts(Counter(rows_of(result)), rows)
        copied = pickle.loads(pickle.dumps(result))
        assert (copied.memory, rows_of(copied)) == (result.memory, rows_of(result))
        if way in ("branch", "frames", "one-by-one"):
            alone = shots_of(program, way, threads=1, **kept, **options)
            assert (alone.memory, rows_of(alone)) == (result.memory, rows_of(result))


@pytest.mark.parametrize("name", FEATURES)
def test_one_two_or_three_shots(name):
    feature = FEATURES[name]
    program, kept = feature.assemble(), what_to_keep(feature) | (feature.run or {})
    for k, way in enumerate(WAYS):
        shots = 1 + (k + len(name)) % 3
        if result := shots_of(program, way, shots, **kept):
            assert len(result.memory) == shots
            assert_first_and_last_shots(result, feature.ends_measured)
            assert result.counts.keys() <= feature.counts.keys() or "decay" in name


@pytest.mark.parametrize(("name", "noise"), [cell for cell in CELLS if cell[1] != "ideal"])
def test_flat_forms_give_the_same_shots(name, noise):
    feature, (device, model) = FEATURES[name], NOISES[noise]
    program, gates = feature.assemble(device), [file for file in (feature.gates, device) if file]
    flat = libcqasm.assemble(export(program, "cqasm").text, gates=gates or None)
    from_json = libcqasm.assemble(export(program, "json").text, name="flat.json")
    options = what_to_keep(feature) | {"error_model": model} | (feature.run or {})
    first, *others = (shots_of(p, "branch", 100, **options) for p in (program, flat, from_json))
    for other in others:
        assert (other.memory, rows_of(other)) == (first.memory, rows_of(first))


@pytest.mark.parametrize(("name", "noise"), [cell for cell in CELLS if cell[0] != "no qubits"])
def test_an_estimate_is_the_mean_in_the_final_state(name, noise):
    feature, (device, model) = FEATURES[name], NOISES[noise]
    program, options = feature.assemble(device), {"error_model": model, **(feature.run or {})}
    width = len(program.qubits)
    observable = Counter({"Z" * width: 0.5, "Y".ljust(width, "X"): 0.25, "X" * width: 0.4})
    observable["Z".rjust(width, "I")] += 0.25
    found = qx.estimate(program, observable, shots=MANY, seed=1, **options)
    mean = expected(name, noise).mean(observable)
    assert found.value == pytest.approx(mean, abs=1e-9 + 5 * found.standard_error)
    assert name == "rand" or not found.standard_error


# Past 14 qubits, shots no longer run in compiled code on a plain vector.
PADDING = "\n.padding\nqubit spare[15]"
PADDED = [
    (name, noise)
    for name, noise in CELLS
    if not (FEATURES[name].suffix or re.search("load_state|counts|display", FEATURES[name].text))
    and name not in ("layout", "rand", "no qubits")
    and noise not in ("ideal", "depolarizing_per_operation")
]


@pytest.mark.parametrize(("name", "noise"), PADDED)
def test_spare_qubits_change_nothing(name, noise):
    feature, (device, model) = FEATURES[name], NOISES[noise]
    options = {"error_model": model, **(feature.run or {})}
    counts = expected(name, noise).counts
    program = feature._replace(text=feature.text + PADDING).assemble(device)
    for way in ("auto", "branch", "frames"):
        if result := shots_of(program, way, 60, **what_to_keep(feature), **options):
            assert_first_and_last_shots(result, feature.ends_measured and noise == "t2")
            assert_counts(Counter(key[15:] for key in result.memory), counts)


@pytest.mark.parametrize("model", [None, "depolarizing_channel:0.02"])
@pytest.mark.parametrize("example", ["quark/teleportation.qk", "qlang/deutsch_jozsa.ql"])
def test_compiled_languages_print_the_same_in_every_way(example, model):
    program = libcqasm.assemble_file(ROOT / "examples" / example)
    plain = qx.simulate(program, 300, 1, strategy="one-by-one", error_model=model, outputs=True)
    chances = {text: n / plain.shots for text, n in plain.outputs.items()}
    for way in WAYS:
        if result := shots_of(program, way, FEW, error_model=model, outputs=True):
            assert result.output in result.outputs
            assert_counts(result.outputs, chances)


@pytest.mark.parametrize("schedule", ["asap", "alap"])
@pytest.mark.parametrize("name", [name for name in FEATURES if name != "rand"])
def test_scheduling_keeps_the_outcomes(name, schedule):
    feature = FEATURES[name]
    program = feature._replace(assembly=(feature.assembly or {}) | {"schedule": schedule})
    found = qx.probabilities(program.assemble(SLOW), **feature.run or {})
    assert found == pytest.approx(feature.counts, abs=1e-9)


@pytest.mark.parametrize(("name", "noise"), [cell for cell in CELLS if cell[0] in TURNABLE])
def test_a_gradient_is_the_parameter_shift(name, noise):
    device, model = NOISES[noise]
    program = turned(name).assemble(device)
    width, options = len(program.qubits), {"error_model": model}
    observable = {"Z" * width: 0.5, "Z".rjust(width, "I"): 0.3, "X" * width: 0.2}
    behind, ahead = (expected(name, noise, turn).mean(observable) for turn in SHIFTED)
    found = qx.estimate(program, observable, inputs={"turn": 0.7}, gradient=True, **options)
    assert found.gradient["turn"] == pytest.approx((ahead - behind) / 2, abs=1e-7)


@pytest.mark.parametrize(
    ("name", "noise"), [cell for cell in CELLS if cell[0] in TURNABLE and cell[1] != "ideal"]
)
def test_a_sweep_has_the_chances_of_each_point(name, noise, tmp_path):
    (device, model), source = NOISES[noise], tmp_path / "p.json"
    source.write_text(export(turned(name).assemble(device), "json").text)
    flags = ["--sweep", "turn={}:{}:2".format(*SHIFTED), "--json"]
    flags += ["--error-model", model] if model else []
    exact, drawn = (
        json.loads(cqasm("simulate", source, *flags, *more).stdout)["sweep"]
        for more in (["--exact"], ["--shots", MANY, "--seed", 1])
    )
    for turn, point, shots in zip(SHIFTED, exact, drawn, strict=True):
        assert_same(point["probabilities"], expected(name, noise, turn).counts)
        assert_counts(shots["counts"], expected(name, noise, turn).counts)


@pytest.mark.parametrize("target", ["cqasm1", "cqasm3", "openqasm3"])
@pytest.mark.parametrize("name", FEATURES)
def test_an_export_keeps_the_outcomes_or_says_why_not(name, target):
    feature = FEATURES[name]
    try:
        exported = export(feature.assemble(), target)
    except libcqasm.CqasmError as refusal:
        assert re.search(NOT_EXPORTED, str(refusal))
        return
    found = qx.probabilities(libcqasm.assemble(exported.text, name="exported.qasm"))
    warned = " ".join(warning.message for warning in exported.warnings)
    if "keys of the counts change" in warned or name == "nothing measured":
        return
    scratch, kept = int("1 more bit, in `scratch`" in warned), Counter()
    for key, chance in found.items():
        kept[key[scratch:]] += chance
    has_inputs = "inputs" in (feature.run or {})  # An export has none.
    assert_same(kept, qx.probabilities(feature.assemble()) if has_inputs else feature.counts)


FAILURES = {
    "error": ('c-error q[1].b, "unlucky"', {}, "unlucky"),
    "index": ("int<8> a[1]; inc a[(int<8>)q[1].b]", {}, "index 1 is outside"),
    "empty stack": ("int<8> n; c-pop q[1].b, n", {}, "stack"),
    "full stack": ("again: c-call q[1].b, again", {"max_stack": 50}, "stack"),
    "max_cycles": ("again: jnz q[1].b, again", {"max_cycles": 500}, "500"),
    "strict": ("int<8> n; c-mov q[1].b, 1 -> n; inc n", {"strict": True}, "written"),
    "angle": ("double d = q[1].b ? 0.0 : 1.0; rz q[0], 0.0 / d", {}, "angle"),
}


@pytest.mark.parametrize("name", FAILURES)
@pytest.mark.parametrize("model", [None, "depolarizing_channel:0.05"])
def test_a_failure_of_half_the_shots_ends_every_way(name, model):
    text, options, message = FAILURES[name]
    program = libcqasm.assemble(f"version 2.0\n{FEEDBACK}\n{text}\nh q\n")
    with pytest.raises(qx.RunError, match=rf":3:\d+: error: .*({message})"):
        qx.probabilities(program, error_model=model, **options)
    for way, (shots, choice) in WAYS.items():
        refusal = REFUSALS.get(way, message)
        with pytest.raises(qx.RunError, match=rf":3:\d+: error: .*({message})|{refusal}"):
            qx.simulate(program, shots, 1, error_model=model, **choice, **options)


@pytest.mark.parametrize("name", FEATURES)
def test_the_command_shows_every_feature(name, tmp_path):
    feature, k = FEATURES[name], list(FEATURES).index(name)
    device, model = NOISES[NOISY[k % len(NOISY)]]
    source, report, trace = (tmp_path / file for file in ("p.json", "r.html", "t.vcd"))
    source.write_text(export(feature.assemble(device), "json").text)
    common = ["simulate", source, "--report", report, "--explain", "--record", "timing.cycles"]
    common += ["--error-model", model] if model else []
    strategy = ("branch", "density", "frames", "one-by-one")[k % 4]
    shots = ["--shots", 50, "--seed", 1, "--strategy", strategy, "--timing", "--state", "--values"]
    plain = cqasm(*common[:2], *common[4:], *shots, "--json")
    if plain.returncode:
        assert plain.returncode == 3
        assert re.search(REFUSALS[strategy], plain.stderr)
    else:
        traced = cqasm(*common, *shots, "--trace", trace, "--json")
        assert json.loads(traced.stdout) == json.loads(plain.stdout)
        assert "$enddefinitions" in trace.read_text()
        assert "</html>" in report.read_text(encoding="utf-8")
    assert cqasm(*common, "--exact").returncode == (3 if name == "rand" else 0)
