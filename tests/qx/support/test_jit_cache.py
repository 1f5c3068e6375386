import ast
import os
import shutil
import subprocess
import sys
from importlib.util import resolve_name

import pytest

from qx.support.jit_cache import imported_names
from tests.support import ROOT

DRAW = "from qx.machine.random import stream; print(stream(1, 2))"
NOTICE = "cqasm: compiling"


def start(code=DRAW, **variables):
    environment = {k: v for k, v in os.environ.items() if not k.endswith("CACHE_DIR")}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(
        [sys.executable, "-P", "-c", code], env=environment | variables, **pipes
    )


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


def test_less_optimised_code_is_not_reused_by_an_ordinary_run(tmp_path):
    start(CQASM_CACHE_DIR=str(tmp_path), NUMBA_OPT="1").communicate()
    assert start(CQASM_CACHE_DIR=str(tmp_path)).communicate()[1].startswith(NOTICE)


def test_a_process_that_outlives_an_upgrade_does_not_store_old_code_as_new(tmp_path):
    shutil.copytree(ROOT / "qx", tmp_path / "qx", ignore=shutil.ignore_patterns("__pycache__"))
    module = tmp_path / "qx" / "release.py"
    text = "from qx.support.jit import compiled\n@compiled\ndef number(): return {}\n"
    module.write_text(text.format(1))
    upgrade = f"import pathlib; pathlib.Path({str(module)!r}).write_text({text.format(22)!r})"
    code = f"from qx.release import number; {upgrade}; print(number())"
    places = {"CQASM_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": str(tmp_path)}
    assert [start(code, **places).communicate()[0] for _ in range(2)] == ["1\n", "22\n"]


def test_a_run_without_the_compiler_is_refused():
    bell = str(ROOT / "examples" / "bell.cq")
    code = f"from qx.cli.main import main; print(main(['simulate', {bell!r}]))"
    status, errors = start(code, NUMBA_DISABLE_JIT="1").communicate()
    assert status == "3\n"
    assert "unset NUMBA_DISABLE_JIT" in errors


def test_a_change_to_an_imported_module_invalidates_the_code(tmp_path):
    shutil.copytree(ROOT / "qx", tmp_path / "qx", ignore=shutil.ignore_patterns("__pycache__"))
    package = tmp_path / "qx" / "probe"
    package.mkdir()
    constants = {"__init__": "A = 1", "listed": "B = 1", "dotted": "C = 1", "far": "D = 1"}
    kernel = """import qx.probe.dotted as dotted
from qx.support.jit import compiled
from qx.probe import (  # (a constant, and a module)
    A,
    listed,
)
from .near import D
@compiled
def number(): return A + listed.B + dotted.C + D"""
    for name, text in (constants | {"near": "from .far import D", "kernel": kernel}).items():
        (package / f"{name}.py").write_text(text)
    places = {"CQASM_CACHE_DIR": str(tmp_path / "cache"), "PYTHONPATH": str(tmp_path)}
    code = "from qx.probe.kernel import number; print(number())"
    assert start(code, **places).communicate()[0] == "4\n"
    assert start(code, **places).communicate() == ("4\n", "")
    for changed, (name, text) in enumerate(constants.items(), 1):
        (package / f"{name}.py").write_text(f"{text}1")
        assert start(code, **places).communicate()[0] == f"{4 + 10 * changed}\n"


@pytest.mark.parametrize("top", ["qx", "libcqasm"])
def test_the_pattern_finds_every_import_that_the_parser_does(top):
    for path in (ROOT / top).rglob("*.py"):
        text, package = path.read_text("utf-8"), ".".join(path.relative_to(ROOT).parts[:-1])
        names = set()
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                source = resolve_name("." * node.level + (node.module or ""), package)
                names.update([source], (f"{source}.{alias.name}" for alias in node.names))
        ours = {name for name in names if name.split(".")[0] in ("qx", "libcqasm")}
        assert ours <= set(imported_names(text, package)), path
