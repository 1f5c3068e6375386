"""Calibrations as people save them by mistake are refused with the cause, and never misread."""

import json

import pytest

import libcqasm
from tests.libcqasm.platforms.test_ibm import entry, figures, small_chip

CHIP = small_chip()


def refusal(gates):
    with pytest.raises(libcqasm.CqasmError) as caught:
        libcqasm.assemble("version 2.0\nqubit q", gates=gates)
    return caught.value.diagnostics


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('"Qubit","T1 (us)","T2 (us)"\n0,131.5,102.2\n', "a table of calibrations"),
        ("Qubit;T1 (us);T2 (us)\r\n0;131,5;102,2\r\n", "a table of calibrations"),
        (str(CHIP), "a printed Python dictionary"),
        ("\n<!DOCTYPE html>\n<html>", "a web page"),
        ("cycle_time_ns: 4\n", "YAML"),
        (json.dumps(json.dumps(CHIP)), "encoded twice"),
        (json.dumps({"properties": CHIP}), 'stands inside "properties"'),
        (json.dumps([CHIP]), "stands inside item 0"),
        (json.dumps(CHIP)[:-2], "cut short"),
        ('"' + '\\"' * 200_000, "unterminated string"),
    ],
    ids=["csv", "spreadsheet", "repr", "html", "yaml", "twice", "wrapped", "list", "cut", "open"],
)
def test_other_formats_are_named(tmp_path, text, cause):
    (path := tmp_path / "chip.json").write_text(text, encoding="utf-8")
    assert cause in refusal(path)[0].message


@pytest.mark.parametrize(
    ("figure", "message"),
    [
        (figures(operational="false"), "must be 0, 1, true or false"),
        (figures(T1=(1, "us")), "an earlier entry gives `T1` another value"),
    ],
)
def test_an_ambiguous_figure_is_refused(figure, message):
    chip = small_chip()
    chip["qubits"][0] += figure
    assert message in refusal(chip)[0].message


def test_a_gate_with_two_calibrations_is_warned_of():
    chip = small_chip()
    chip["gates"].append(entry("sx", [0], 35.5, 0.002))
    (warning,) = libcqasm.assemble("version 2.0\nqubit q", gates=chip).warnings
    assert "on qubit 0, `sx` is listed twice" in warning.message


def test_too_many_kraus_operators_are_refused_without_a_look_at_each():
    (only,) = refusal({"device": {"gates": [{"name": "x", "kraus": ["no matrix"] * 300}]}})
    assert "300 items, and the limit is 256" in only.message
