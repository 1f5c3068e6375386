"""The conformance cases, where they lie beside the checkout, judged by their own script."""

import contextlib
import functools
from types import ModuleType, SimpleNamespace

import pytest

from tests.support import ROOT, cqasm

SHARED = ROOT.parent / "shared"
FOLDERS = ["cqasm2", "quark", "qlang", "circuits", "qx", "cqasm1", "cqasm3"]
CASES = [
    path
    for folder in FOLDERS
    for path in sorted((SHARED / "cases" / folder).glob("*"))
    if path.suffix in (".cq", ".qk", ".ql")
]


# The circuit cases ask for the optimiser's work, and a rejected program never reaches it.
UNOPTIMISED = [
    path
    for path in CASES
    if path.parent.name in ("quark", "qlang") and not path.with_suffix(".err").exists()
]


def case_name(path):
    return f"{path.parent.name}/{path.name}"


@functools.cache
def checker(*flags):
    def in_process(command, cwd, **_):
        with contextlib.chdir(cwd):
            return cqasm(*command, *flags)

    module = ModuleType("check_cases")
    exec((SHARED / "check_cases.py").read_text(), vars(module))
    module.COMMAND, module.subprocess = [], SimpleNamespace(run=in_process)
    return module


@pytest.mark.parametrize("case", CASES, ids=case_name)
def test_case(case):
    assert checker().check(case) is None  # it raises Mismatch otherwise


@pytest.mark.parametrize("case", UNOPTIMISED, ids=case_name)
def test_case_without_the_optimiser(case):
    assert checker("-O0").check(case) is None
