"""Exactly what the command prints: whole diagnostics, and the program after each assembler pass.

Each program in tests/goldens lies beside its golden files. `pytest --update-goldens` rewrites them.
"""

import re

import pytest

from tests.support import ROOT, cqasm

GOLDENS = ROOT / "tests" / "goldens"
ASSEMBLER_PASSES = ["parse", "include", "resolve", "expand", "synthesize"]


def programs(pattern):
    paths = [path for path in sorted(GOLDENS.glob(pattern)) if path.suffix in (".cq", ".qk", ".ql")]
    names = [f"{path.parent.name}/{path.name}" for path in paths]
    return pytest.mark.parametrize("program", paths, ids=names)


def printed_after(program, last):
    done = cqasm("assemble", program, "--stop-after", last)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@programs("diagnostics/*/*")
def test_diagnostic(program, golden, monkeypatch):
    """`warn_*` is accepted, `run_*` fails as it runs, and any other program is rejected."""
    monkeypatch.chdir(program.parent)
    status = {"warn": 0, "run": 3}.get(program.stem.split("_")[0], 1)
    if status == 3:
        done = cqasm("simulate", program.name, "--seed", 1)
    elif program.parent.name == "export":
        done = cqasm("assemble", program.name, "--format", "cqasm3")
    else:
        done = cqasm("assemble", program.name)
    message = re.sub(r"cqasm: compiling kernels.*\n", "", done.stderr)
    assert done.returncode == status, message
    assert ("error: " if status else "warning: ") in message
    golden(program.with_suffix(".golden"), message.replace("lib\\", "lib/"))  # as on Windows


@pytest.mark.parametrize("last", ASSEMBLER_PASSES)
@programs("passes/*")
def test_pass(program, last, golden):
    golden(program.with_suffix(f".{last}.golden"), printed_after(program, last))


@programs("dialects/*")
def test_another_dialect_is_parsed_into_cqasm_2(program, golden):
    golden(program.with_suffix(".golden"), printed_after(program, "parse"))
