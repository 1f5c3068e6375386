"""The files that release 0.1.0 read and wrote still give the results that it gave."""

import hashlib
import json
from pathlib import Path

import pytest

STORED = Path(__file__).parent / "0.1.0"
RUNS = json.loads((STORED / "runs.json").read_bytes())
CQASM = [name for name, run in RUNS.items() if run["source"].endswith(".cq")]
COMPILED = [name for name in RUNS if name not in CQASM]


def stored_result(name):
    return json.loads((STORED / "written" / f"{name}.result.json").read_bytes())


@pytest.fixture
def simulate(shell):
    def run(name, file, *flags):
        line = " ".join(["cqasm simulate --json", file, RUNS[name]["simulate"], *flags])
        return json.loads(shell(line, RUNS[name]["status"]).out)

    return run


def assert_same_result(found, name):
    for key, value in stored_result(name).items():
        if key == "backend":
            assert isinstance(found[key], str)
        elif key == "state":
            assert found[key] == {bits: pytest.approx(z, abs=1e-9) for bits, z in value.items()}
        elif key in ("timing", "values"):
            assert found[key].items() >= value.items()
        else:
            assert found[key] == value, key


def test_the_files_are_unchanged():
    lines = (STORED / "SHA256SUMS").read_text("ascii").splitlines()
    files = [path for path in STORED.rglob("*.*") if not path.name.startswith(".")]
    assert {
        path.relative_to(STORED).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for path in files
    } == {name: digest for digest, name in map(str.split, lines)}


@pytest.mark.parametrize("name", CQASM)
@pytest.mark.parametrize("file", ["read/{}.cq", "written/{}.flat.cq"])
def test_cqasm(simulate, name, file):
    assert_same_result(simulate(name, file.format(name), RUNS[name]["assemble"]), name)


@pytest.mark.parametrize("name", CQASM)
def test_assembled_json_needs_no_other_file(simulate, name):
    assert_same_result(simulate(name, f"written/{name}.program.json"), name)


@pytest.mark.parametrize("name", CQASM)
def test_assembled_json_can_be_saved_again(shell, simulate, name):
    shell(f"cqasm assemble written/{name}.program.json --format json -o again.json")
    assert_same_result(simulate(name, "again.json"), name)


def test_assembled_json_keeps_what_is_meant_for_other_tools(shell):
    flat = shell("cqasm assemble written/classical.program.json").out
    assert 'pragma other note {"kept": [1, null]}' in flat
    assert '@com src {"line_nr": 9}' in flat


@pytest.mark.parametrize("name", COMPILED)
def test_compiled_programs(simulate, name):
    assert_same_result(simulate(name, f"written/{name}.compiled.cq"), name)


@pytest.mark.parametrize("name", COMPILED)
def test_quark_and_qlang(simulate, name):
    found = simulate(name, f"read/{RUNS[name]['source']}")
    assert found["output"] == stored_result(name)["output"]
