"""Each example does what its comment says."""

import ast
import json
import runpy

import pytest

import libcqasm
import qx
from tests.support import ROOT, assert_counts

SEEDS = pytest.mark.parametrize("seed", range(6))


def example(name, seed=1, **options):
    program = libcqasm.assemble_file(ROOT / "examples" / name)
    assert not program.warnings
    return qx.simulate(program, seed=seed, **options)


def bloch(line):
    return ast.literal_eval(line[line.index("(") :])


def test_bell():
    assert_counts(example("bell.cq", shots=1000).counts, {"00": 0.5, "11": 0.5})


@SEEDS
def test_teleportation(seed):
    sent, received = map(bloch, example("teleportation.cq", seed).output.splitlines())
    assert received == pytest.approx(sent)


def test_grover():
    assert example("grover.cq", shots=1000).counts["10110"] > 990


@SEEDS
def test_repeat_until_success(seed):
    vector = bloch(example("repeat_until_success.cq", seed).output)
    assert vector == pytest.approx((0.6, 0.8, 0))


def test_error_correction():
    assert {bits[2:] for bits in example("error_correction.cq", shots=500).counts} == {"111"}


def test_averaging():
    average = float(example("averaging_v1.cq").output.split("(ground state)")[-1].split(",")[0])
    assert average == pytest.approx(0.75, abs=0.05)


@SEEDS
def test_phase_estimation(seed):
    assert example("phase_estimation_v1_2.cq", seed).output == "5\n"


def test_hadamard_test():
    assert_counts(example("hadamard_test_v3.cq", shots=2000).counts, {"0": 0.75, "1": 0.25})


@SEEDS
def test_quark_teleportation(seed):
    assert example("quark/teleportation.qk", seed).output.count(" 0.273202\n") == 2


def test_quark_grover():
    assert example("quark/grover.qk").output == "found 51 in 6 rounds\n"


def test_quark_shor():
    assert example("quark/shor.qk").output.endswith(("91 = 7 * 13\n", "91 = 13 * 7\n"))


def test_qlang_deutsch_jozsa():
    assert example("qlang/deutsch_jozsa.ql").output == "1\n0\n5\n"


def test_qlang_grover():
    assert float(example("qlang/grover.ql").output.split()[-1]) == pytest.approx(121 / 128, 1e-5)


def test_timed_feedback():
    assert {bits[0] for bits in example("timed_feedback.cq", shots=200).counts} == {"0"}


def test_variational(capsys):
    pytest.importorskip("scipy")
    runpy.run_path(ROOT / "examples" / "variational.py")
    assert capsys.readouterr().out == "energy -4.7588, exactly -4.7588\n"


def test_matching(capsys):
    pytest.importorskip("stim")
    pytest.importorskip("pymatching")
    runpy.run_path(ROOT / "examples" / "matching.py")
    rates = [float(line.split()[2][:-1]) for line in capsys.readouterr().out.splitlines()]
    assert rates == sorted(rates, reverse=True)
    assert rates[0] > 10 * rates[-1] > 0


def test_the_notebook():
    cells = json.loads((ROOT / "examples" / "feedback.ipynb").read_text("utf-8"))["cells"]
    names = {}
    for cell in cells:
        if cell["cell_type"] == "code":
            exec("".join(cell["source"]), names)
    success = list(names["success"].values())
    assert success == sorted(success, reverse=True) and success[0] > 0.9 > success[-1]
    assert names["result"].counts["1"] / 10_000 == pytest.approx(success[0], abs=0.01)
    assert "<table" in names["result"]._repr_html_()
