"""Gate files as people write them, platforms by name, and one folder for includes."""

import json
from pathlib import Path

import pytest

import libcqasm
from libcqasm.base import json_text
from libcqasm.base.source import Source
from libcqasm.platforms.shipped import SHIPPED
from tests.support import ROOT, cqasm, run

OPENQL = '{"hardware_settings": {"cycle_time": 20}, "instructions": {"x": {"duration": 60}}}'


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def duration_of(gate, gates):
    return run(f"qubit q\n{gate} q", gates=gates).timing["cycles"] - 1


def saved(text):
    Path("gates.json").write_text(text)
    return "gates.json"


@pytest.mark.parametrize(
    "text",
    [
        OPENQL + "\n}",
        OPENQL + "} // the end\n}\n",
        OPENQL.replace("}", ",}"),
        '{"gates": {"x": {"duration": 3}}}}',
        '{"gates": {"x": {"synonyms": ["flip",], "duration": 3, /* } */ }, // ,\n},\n}\n}',
    ],
)
def test_trailing_commas_and_spare_closing_braces(text):
    assert duration_of("x", saved(text)) == 3


def test_strings_keep_their_commas_and_braces():
    text = json.dumps({"a,}": '",] }} // ,}', "b": ["\\", ",]"]}) + "\n"
    assert json_text.as_plain_json(Source("a.json", text)).text == text


@pytest.mark.parametrize(
    ("text", "place", "words"),
    [
        ('{"cycle_time_ns": 2},\n"gates": {"x": {"duration": 3}}}', "1:21", "a `}` too many"),
        ('{"gates": {}}\n{"gates": {}}', "2:1", "a `}` too many"),
        ('{"gates": {"x": {"duration": 3,,}}}', "1:32", "invalid JSON"),
        ('{"gates": {"x": {"synonyms": [,]}}}', "1:31", "invalid JSON"),
        ('{"gates": {"x": {"duration": ,}}}', "1:30", "invalid JSON"),
        ('{"gates": {"y": {"duration": 1,},\n"x": {"duration": 0,},},}}', "2:19", "x.duration"),
        ('{"description": "NaN",\n"cycle_time_ns": NaN}', "2:18", "not a finite number"),
        ("// nothing yet\n", "1:1", "empty"),
        ("```json\n{}\n```", "1:1", "Markdown"),
    ],
)
def test_other_faults_are_refused_at_their_place(text, place, words):
    with pytest.raises(libcqasm.CqasmError) as rejection:
        duration_of("x", saved(text))
    (error,) = rejection.value.diagnostics
    assert str(error.location) == f"gates.json:{place}"
    assert words in error.message


@pytest.mark.parametrize("name", SHIPPED)
def test_a_shipped_platform_by_name(name):
    Path(name).mkdir()  # a folder does not hide it
    by_path = duration_of("measure", ROOT / "gate_defs" / f"{name}.json")
    assert duration_of("measure", name) == duration_of("measure", Path(name)) == by_path > 1
    Path("a.cq").write_text("version 2.0\nqubit q\nmeasure q")
    document = json.loads(cqasm("simulate", "a.cq", "--gates", name, "--json").stdout)
    assert document["timing"]["cycles"] == by_path + 1


def test_a_file_wins_over_the_platform_of_its_name():
    Path("transmon").write_text('{"gates": {"measure": {"duration": 7}}}')
    assert duration_of("measure", "transmon") == 7


@pytest.mark.parametrize("name", ["trasmon", "transmon.json", "schema", "builtin"])
def test_an_unknown_platform_lists_the_shipped_ones(name):
    with pytest.raises(libcqasm.CqasmError, match=f"(?s)^{name}:.*cannot read.*ion_trap, transmon"):
        duration_of("x", name)


@pytest.mark.parametrize("folders", ["lib", Path("lib"), ["lib"], (Path("other"), "lib")])
def test_include_dirs_is_one_path_or_several(folders):
    Path("lib").mkdir()
    Path("lib/part.cq").write_text("qubit found")
    Path("lib/part.qk").write_text("def int f: { qreg q = <| 1, 0 |>; return q ? 0; }")
    Path("main.qk").write_text("import part;\ndef int main: { return f(); }")
    program = libcqasm.assemble('version 2.0\ninclude "part.cq"', include_dirs=folders)
    assert list(program.qubits) == ["found"]
    assert len(libcqasm.assemble_file("main.qk", include_dirs=folders).qubits) == 1
