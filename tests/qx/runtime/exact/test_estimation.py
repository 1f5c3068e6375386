"""`qx.estimate`: exact where it can be, and otherwise from shots."""

import math

import pytest

import libcqasm
import qx


def assemble(body):
    return libcqasm.assemble(f"version 2.0\n{body}\n")


def test_the_highest_qubit_is_the_first_letter():
    program = assemble("qubit q[2]; double t; rx q[0], t; h q[1]")
    energy = qx.estimate(program, {"IY": 2, "XZ": -1, "ii": 0.5}, inputs={"t": 0.3}, shots=10)
    assert energy.value == pytest.approx(0.5 - 2 * math.sin(0.3) - math.cos(0.3))
    assert energy.standard_error == 0


def test_final_measurements_of_a_wide_state_make_no_branches():
    program = assemble("qubit q[40]; ry q, 0.5; measure q")
    assert qx.estimate(program, "Z" * 40).value == pytest.approx(math.cos(0.5) ** 40)


def test_shots_serve_where_the_matrix_is_too_large():
    program = assemble("qubit q[16]\n" + "".join(f"cnot q[{k}], q[{k + 1}]\n" for k in range(15)))
    options = {"observable": "Z" + "I" * 15, "error_model": "depolarizing_channel:0.002,0,0"}
    with pytest.raises(qx.RunError, match="give `shots=`"):
        qx.estimate(program, **options)
    found = qx.estimate(program, shots=400, seed=3, **options)
    mean = (1 - 0.004) ** (1 + sum(range(1, 16)) - 1 + 15)
    assert found.standard_error == pytest.approx(math.sqrt((1 - mean**2) / 400), rel=0.1)
    assert abs(found.value - mean) < 4 * found.standard_error
    assert qx.estimate(program, shots=400, seed=3, **options) == found


def test_shots_serve_for_random_numbers():
    found = qx.estimate(assemble("qubit q; double r; rand r; rx q, r"), "Z", shots=500, seed=1)
    assert 0 < abs(found.value - math.sin(1)) < 4 * found.standard_error < 0.04


@pytest.mark.parametrize(
    "observable", [{"Z": 1}, {"ZA": 1}, {3: 1}, {"ZZ": 1j}, {"ZZ": "1"}, {"ZZ": math.nan}, ["ZZ"]]
)
def test_a_wrong_observable_is_refused(observable):
    with pytest.raises((ValueError, TypeError), match=r"observable|weight"):
        qx.estimate(assemble("qubit q[2]"), observable)
