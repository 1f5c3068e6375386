import re

import pytest

from tests.support import cqasm, run

RULE = "-" * 43 + " "


def row(title, text):
    """The cells of the last row with this title, lowest qubit first."""
    return (
        re.findall(rf"measurement {title}.*?\|(.*)\|", text)[-1].replace(" ", "").split("|")[::-1]
    )


def test_the_layout_is_classic_qxs():
    output = run("qubit q[2]; x q[1]; ry q[0], 1; s q[0]; pragma qx display").output
    assert output.split("\n") == [
        "--------------[quantum state]-------------- ",
        "  [p = +0.7701512]  (+0.8775826,+0.0000000) |10> +",
        "  [p = +0.2298488]  (+0.0000000,+0.4794255) |11> +",
        RULE,
        "[>>] measurement averaging (ground state) :  | +0.000000 | +0.000000 |",
        RULE,
        "[>>] measurement prediction               :  |         1 |         X |",
        RULE,
        "[>>] measurement register                 :  |         0 |         0 |",
        RULE,
        "",
    ]


def test_display_binary_has_no_amplitudes():
    assert run("qubit q; pragma qx display_binary").output.startswith(f"{RULE}\n[>>]")


@pytest.mark.parametrize(
    ("body", "predictions"),
    [
        ("y q[0]; cnot q[0], q[1]; toffoli q[0], q[1], q[2]", "111"),
        ("h q[0]; cnot q[0], q[1]; toffoli q[0], q[2], q[1]", "XX0"),
        ("x q[0]; swap q[0], q[2]", "001"),
        ("h q; prep q[0]; z q[0]", "0XX"),
        ("h q[0]; z q[0]; h q[0]; measure q[0]", "100"),
    ],
)
@pytest.mark.parametrize("width", [3, 11])
def test_predictions(body, predictions, width):
    output = run(f"qubit q[3]; qubit idle[{width}]; {body}; display_binary").output
    assert "".join(row("prediction", output)[:3]) == predictions


def test_averages_span_repeats_until_they_are_reset():
    body = "qubit q[2]\n.flip(3)\nx q; measure q; prep_x q[1]; prep q[1]\n.end\n{}\ndisplay_binary"
    assert row("averaging", run(body.format("")).output) == ["+0.333333", "+0.000000"]
    reset = 'pragma qx reset_averaging {"qubits": "q[0]"}\nmeasure q'
    assert row("averaging", run(body.format(reset)).output) == ["+0.000000", "+0.250000"]


@pytest.mark.parametrize("middle", ["", "c-x q[0].b, q[1]"])
@pytest.mark.parametrize("width", [2, 16])
def test_several_shots_display_once_and_end_with_their_averages(tmp_path, middle, width):
    path = tmp_path / "p.cq"
    path.write_text(f"version 2.0\nqubit q[{width}]\nh q[0]\nmeasure q[0]\n{middle}\ndisplay\n")
    text = cqasm("simulate", path, "--shots", 500, "--seed", 1).stdout
    assert text.count("[quantum state]") == 1
    zeros = int(re.search(rf"^  0{{{width}}}  (\d+)", text, re.M)[1])
    assert float(row("averaging", text)[0]) == zeros / 500
