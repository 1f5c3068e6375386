"""What users of QX and libqasm have reported of those tools."""

import pytest

from tests.libcqasm.languages.support import assert_rejected, outcome, run
from tests.support import assert_counts, cqasm


@pytest.mark.parametrize("width", [10, 11, 12, 17])
def test_measurement_is_right_from_eleven_qubits_up(width):
    chain = "".join(f"cnot q[{at}], q[{at + 1}]\n" for at in range(width - 1))
    result = run(f"version 1.0\nqubits {width}\nh q[0]\n{chain}measure_all", shots=400)
    assert_counts(result.counts, {"0" * width: 0.5, "1" * width: 0.5})


def test_x90_then_measure_all_gives_half_and_half():
    result = run("version 1.0\nqubits 1\nx90 q[0]\nmeasure_all", shots=4000)
    assert_counts(result.counts, {"0": 0.5, "1": 0.5})


def test_an_integer_is_an_angle():
    whole, real = (run(f"version 1.0\nqubits 1\nrx q[0], {angle}") for angle in ("3", "3.0"))
    assert list(whole.state_vector()) == list(real.state_vector())


def test_an_integer_is_a_probability():
    assert outcome("version 1.0\nqubits 1\nerror_model depolarizing_channel, 0\nmeasure q") == "0"
    assert outcome("version 1.0\nqubits 1\nerror_model readout, 1, 0\nmeasure q") == "1"


@pytest.mark.parametrize("version", ["version 1.0\n", ""])
@pytest.mark.parametrize("position", range(6))
def test_error_model_stands_anywhere(version, position):
    lines = ["qubits 1", "map q[0], a", ".first(2)", "measure a", ".last"]
    lines.insert(position, "error_model readout, 1, 0")
    assert outcome(version + "\n".join(lines)) == "1"


@pytest.mark.parametrize(
    "text",
    ["version 1.0\nqubits 1", "qubits 1\n.empty", "version 2.0\nqubit q", "version 3\nqubit q"],
)
def test_a_program_needs_no_gates(text):
    assert list(run(text).state_vector()) == [1, 0]


@pytest.mark.parametrize(
    "text", ["version 1.0\nqubits 1\nx q[0]", "version 3\nqubit q\nbit b\nX q"]
)
def test_a_circuit_without_measurements_says_so(tmp_path, text):
    (tmp_path / "a.cq").write_text(text)
    heading, row = cqasm("simulate", tmp_path / "a.cq", "--shots", 10).stdout.splitlines()
    assert "nothing was measured; final probabilities" in heading
    assert row.split()[:2] == ["1", "100.00%"]


@pytest.mark.parametrize(
    ("version", "words"), [("1.0", "at least 1, not -3"), ("2.0", "cannot be negative, but is -3")]
)
def test_a_negative_repeat_count_is_refused(version, words):
    assert_rejected(f"version {version}\nqubits 1\n.again(-3)", words)


def test_a_fractional_crk_argument_gives_a_readable_error():
    text = "version 1.0\nqubits 2\ncrk q[0], q[1], 0.5"
    assert_rejected(text, "the k of `crk` must be an integer, not `0.5`")
