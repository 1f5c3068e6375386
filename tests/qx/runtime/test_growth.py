"""A state that outgrows the memory step by step is refused early, and one that fits is not."""

import pytest

import libcqasm
import qx
from libcqasm.program.error_models import ErrorModel
from qx.encode.program import encode
from qx.runtime.growth import peak_log_support
from qx.runtime.settings import Settings
from tests.support import run

STEPS = "qubit q[60]; qubit a; qubit b; let n = 1; h q[0]\nfor k = [1:59] {{ {} }}"
GROWING = "ry q[k], 1.0; cz q[k - 1], q[k]"
IF_SET = "c-ry a.b, q[k], 1.0; cz q[k - 1], q[k]"


def forecast(body, *models):
    program = libcqasm.assemble(f"version 2.0\n{body}")
    models = tuple(map(ErrorModel.parse, models))
    return peak_log_support(encode(program, False, models, 0), Settings())


@pytest.mark.parametrize(
    "step",
    [
        f"{GROWING}; h a; measure a",
        f"{GROWING}; swap q[k - 1], q[k]; measure a",
        f"prep a; x a; measure a; {IF_SET}",
        "prep a; ry a, 3.0; measure a; c-ry a.b, q[k], 1.0; cz q[0], q[k]",
        f"prep a; x b; h a; cz a, b; h a; measure a; prep b; {IF_SET}",
        f"jez n, past; {GROWING}\npast: measure a",
        "x90 q[k]; rz q[k], 1.0; x90 q[k]; cz q[k - 1], q[k]; measure a",
        "rxx q[k], q[0], 1.0; measure a",
    ],
    ids=["plain", "swap", "condition", "chance", "phase", "jump", "transpiled", "rxx"],
)
def test_growth_is_foreseen(step):
    assert 55 <= forecast(STEPS.format(step)) <= 60


def test_growth_in_a_subroutine_is_foreseen_only_if_it_is_called():
    body = STEPS.format(GROWING).replace("for", "{0}; jmp done\ngrow:\nfor", 1) + "\nret\ndone: x a"
    assert forecast(body.replace("{0}", "call grow")) == 60
    assert forecast(body.replace("{0}", "x b")) == 0


@pytest.mark.parametrize(
    "step",
    [
        f"{GROWING}; measure q[k - 1]",
        f"{GROWING}; cnot q[k], a; measure a; prep a",
        "h q[k]; cz q[k - 1], q[k]; h q[k]; measure a",
        "h q[k]; cz q[k], a",
        IF_SET,
        "cnot q[0], q[k]; ry q[k], 1.0; cz q[k], q[0]; measure a; cz q[k], q[0]; ry q[k], -1.0",
        "h q[k]; cz q[0], q[k]; cz q[k], q[0]; cnot q[k], b; cnot b, q[k]; cnot q[k], b; h b",
        "rxx q[k], q[0], 1.0; measure a; rxx q[0], q[k], -1.0",
        "c-ry q[k - 1].q, q[k], 1.0; cnot q[k], q[k - 1]; measure a",
        f"prep a; cnot q[0], a; cnot q[0], a; measure a; {IF_SET}",
        f"prep a; x a; cnot q[0], a; cnot q[0], a; measure a; not a.b; {IF_SET}",
    ],
)
def test_the_forecast_is_not_too_high(step):
    assert forecast(STEPS.format(step)) <= 2


def test_strong_decay_keeps_a_state_small():
    assert forecast(STEPS.format(GROWING + "; i q[k]; measure a"), "decoherence:0.1,0.1") <= 2


@pytest.mark.parametrize("loop", ["inc n", "h a; measure a; c-x a.b, a"])
def test_the_forecast_of_an_endless_loop_ends(monkeypatch, loop):
    monkeypatch.setattr("qx.runtime.growth._MOST_ENTRIES", 500)
    assert forecast(f"qubit a; let n = 0\nagain: {loop}; jmp again") == 0


@pytest.mark.parametrize(
    ("step", "options"),
    [
        (f"{GROWING}; h a; measure a", {}),
        (f"{GROWING}; h a; measure a", {"backend": "dense"}),
        (f"{GROWING}; h a; measure a; c-x a.b, a", {"shots": 100}),
        (f"prep a; x a; measure a; {IF_SET}", {}),
        (GROWING, {"error_model": "decoherence:1e6,1e6"}),
    ],
)
def test_growth_between_collapses_is_refused_early(monkeypatch, step, options):
    monkeypatch.setattr("qx.runtime.representations.CHEAP_WIDTH", 100)  # It would run on an MPS.
    monkeypatch.setattr("qx.states.product.policy._RUNAWAY_BYTES", 1 << 16)
    monkeypatch.setattr("qx.support.memory.available_memory", lambda: 1 << 26)
    with pytest.raises(qx.RunError, match="at the rate at which it fills, a state of 60") as late:
        run(STEPS.format(step), **options)
    assert "--backend sparse" in late.value.diagnostics[0].hint
