import os
import subprocess
import sys

DRAW = "from qx.machine.random import stream; print(stream(1, 2))"
NOTICE = "cqasm: compiling"


def start(**variables):
    environment = {k: v for k, v in os.environ.items() if not k.endswith("CACHE_DIR")}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen([sys.executable, "-c", DRAW], env=environment | variables, **pipes)


def test_first_runs_at_once_fill_the_cache_and_damage_is_mended(tmp_path):
    home = {"XDG_CACHE_HOME": str(tmp_path)}
    first, second = (run.communicate() for run in [start(**home), start(**home)])
    assert first[0] == second[0] != ""
    assert start(**home).communicate() == (first[0], "")
    (stored,) = (tmp_path / "cqasm").iterdir()
    stored.write_bytes(stored.read_bytes()[:-100])
    assert start(**home).communicate()[0] == first[0]
    assert start(**home).communicate() == (first[0], "")


def test_a_folder_that_cannot_be_written_only_costs_time(tmp_path):
    (tmp_path / "file").touch()
    output, errors = start(CQASM_CACHE_DIR=str(tmp_path / "file" / "cache")).communicate()
    assert int(output)
    assert errors.startswith(NOTICE)
    assert errors.count("\n") == 1
