"""A state that outgrows the memory step by step is refused early, and one that fits is not."""

import pytest

import libcqasm
import qx
from qx.encode.program import encode
from qx.runtime.growth import peak_log_support
from tests.support import run

STEPS = "qubit q[60]; qubit a; h q[0]\nfor k = [1:59] {{ {} }}"
GROWING = "ry q[k], 1.0; cz q[k - 1], q[k]"


@pytest.mark.parametrize(
    ("step", "peak"),
    [
        (f"{GROWING}; h a; measure a", 60),
        (f"{GROWING}; measure q[k - 1]", 2),
        (f"{GROWING}; cnot q[k], a; measure a; prep a", 2),
        ("h q[k]; cz q[k - 1], q[k]; h q[k]; measure a", 1),
        ("c-h a.b, q[k]; cz q[k - 1], q[k]", 0),
        ("h q[k]; cz q[k], a", 0),
    ],
)
def test_the_forecast_is_not_too_high(step, peak):
    program = libcqasm.assemble("version 2.0\n" + STEPS.format(step))
    found = peak_log_support(encode(program, False, (), 0))
    assert found == peak if peak == 60 else found <= peak


@pytest.mark.parametrize(
    ("step", "noise"), [(f"{GROWING}; h a; measure a", ()), (GROWING, "decoherence:1e6,1e6")]
)
def test_growth_between_collapses_is_refused_early(monkeypatch, step, noise):
    monkeypatch.setattr("qx.runtime.representations.CHEAP_WIDTH", 100)  # It would run on an MPS.
    monkeypatch.setattr("qx.states.product.policy._RUNAWAY_BYTES", 1 << 16)
    with pytest.raises(qx.RunError, match="at the rate at which it fills, a state of 60"):
        run(STEPS.format(step), error_model=noise)
