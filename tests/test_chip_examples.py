"""The curves of the experiments in examples/chip, against their closed forms."""

import runpy
from math import cos, exp, pi, sqrt
from types import SimpleNamespace

import pytest

from tests.support import ROOT

SHOTS = 20_000
T1, T2, DETUNING, CYCLE = 20e-6, 12e-6, 2e5, 20e-9  # of qubit.json


def example(name):
    return SimpleNamespace(**runpy.run_path(ROOT / "examples" / "chip" / f"{name}.py"))


def assert_curve(shares, chances):
    """Each point is within five standard deviations, and together they have no bias."""
    errors = [
        (share - p) / sqrt(max(p * (1 - p), 1 / SHOTS) / SHOTS)
        for share, p in zip(shares, chances, strict=True)
    ]
    assert max(map(abs, errors)) < 5
    assert sum(error**2 for error in errors) < 2.5 * len(errors)


LAST_PULSE = exp(-CYCLE / T1)  # The qubit relaxes for one cycle between it and the measurement.
EXCITED = {
    "t1": lambda t: exp(-t / T1),
    "ramsey": lambda t: LAST_PULSE * (1 + exp(-t / T2) * cos(2 * pi * DETUNING * t)) / 2,
    "echo": lambda t: LAST_PULSE * (1 - exp(-t / T2)) / 2,
}


@pytest.mark.parametrize("name", EXCITED)
def test_coherence(name):
    coherence = example("coherence")
    excited = [EXCITED[name](delay * CYCLE) for delay in coherence.DELAYS]
    assert_curve(coherence.curve(name, shots=SHOTS), [0.02 * (1 - p) + 0.95 * p for p in excited])


@pytest.mark.parametrize("excess", [0.0, 0.05])
def test_allxy(excess):
    def chance(pair):
        a, b = ((1 + excess) * pi * {"I": 0, "X": 1, "Y": 1}.get(pulse, 0.5) for pulse in pair)
        same_axis = pair[0].lower() == pair[1].lower()
        return (1 - (cos(a + b) if same_axis else cos(a) * cos(b))) / 2

    allxy = example("allxy")
    shares = allxy.curve(excess, SHOTS)
    assert len(shares) == 21
    assert_curve(shares.values(), map(chance, shares))
    for level, pairs in allxy.STAIRCASE.items() if not excess else ():
        assert [chance(pair) for pair in pairs] == pytest.approx([level] * len(pairs))


@pytest.mark.parametrize("method", ["unitary", "feed_forward"])
def test_the_long_range_cnot_is_exact_without_noise(method):
    cnot = example("long_range_cnot")
    circuit = getattr(cnot, method)()
    assert cnot.fidelity(circuit, None, shots=100) == 1
    # A CNOT also makes the pair from |-> and |1>, but for a Pauli on each end.
    flips = ["z q[0]", f"x q[{cnot.LAST}]"]
    assert cnot.fidelity([*flips, *circuit, *flips], None, shots=100) == 1


def test_feed_forward_wins_only_while_the_latency_is_short():
    cnot = example("long_range_cnot")
    quick, slow = (cnot.fidelity(cnot.feed_forward(), cnot.chip(ns), 3000) for ns in (0, 6000))
    assert quick > cnot.fidelity(cnot.unitary(), cnot.chip(0), 3000) > slow


def test_the_plot_is_written(tmp_path):
    pytest.importorskip("matplotlib")
    cnot = example("long_range_cnot")
    cnot.plot(tmp_path / "plot.svg", 0.8, [0.7] * len(cnot.LATENCIES_NS))
    assert "Feedback latency" in (tmp_path / "plot.svg").read_text(encoding="utf-8")
