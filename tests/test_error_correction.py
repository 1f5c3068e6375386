"""The codes among the examples correct what they should."""

from math import comb

import pytest

import libcqasm
import qx
from tests.support import ROOT, assert_counts

pytest.importorskip("stim")

SURFACE_CODE = (ROOT / "examples/surface_code.cq").read_text()


def simulate(text, **options):
    program = libcqasm.assemble(text)
    assert not program.warnings
    return qx.simulate(program, seed=1, **options)


def rate(counts, place):
    return sum(n for bits, n in counts.items() if bits[place] == "1") / sum(counts.values())


def test_the_repetition_codes_fail_as_seldom_as_theory_says():
    text, shots = (ROOT / "examples/repetition_code.cq").read_text(), 2000
    counts = simulate(text, shots=shots, backend="stabilizer").counts
    for place, d in enumerate((3, 5, 7)):
        a_round = sum(comb(d, k) * 0.05**k * 0.95 ** (d - k) for k in range(d // 2 + 1, d + 1))
        expected, errors = (1 - (1 - 2 * a_round) ** 10) / 2, round(shots * rate(counts, place))
        assert_counts({1: errors, 0: shots - errors}, {1: expected, 0: 1 - expected})
    assert rate(counts, 0) > rate(counts, 1) > rate(counts, 2)


def test_decoding_protects_the_surface_code():
    result = simulate(SURFACE_CODE, shots=500)
    assert result.backend == "stabilizer"
    assert rate(result.counts, 0) > 0.02 > 0.005 > rate(result.counts, 1)


@pytest.mark.parametrize("before", [".protect(d)", ".read"])
def test_the_surface_code_corrects_any_two_errors(before):
    errors = """let one = (int<64>)(rand() * 25); let other = (int<64>)(rand() * 25)
        for j = [0:24] { c-x one == j, data[j]; c-y other == j, data[j] }\n"""
    text = SURFACE_CODE.replace(before, f".strike\n{errors}{before}")
    assert rate(simulate(text, shots=200, error_model="none").counts, 1) == 0


def test_the_checks_of_the_surface_code_commute():
    test = "for k = [0:11] { c-error x_check[k].b != first[k] || z_check[k].b }\n"
    text = SURFACE_CODE.replace(".protect(d)", "let first = x_check.b\n.protect(d)")
    result = simulate(text.replace(".read", f".read\n{test}"), shots=20, error_model="none")
    assert result.counts == {"00": 20}
