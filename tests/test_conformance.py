"""The conformance cases, where they lie beside the checkout, judged by their own script."""

import contextlib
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


@pytest.fixture(scope="module")
def checker():
    def in_process(command, cwd, **_):
        with contextlib.chdir(cwd):
            return cqasm(*command)

    module = ModuleType("check_cases")
    exec((SHARED / "check_cases.py").read_text(), vars(module))
    module.COMMAND, module.subprocess = [], SimpleNamespace(run=in_process)
    return module


@pytest.mark.parametrize("case", CASES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_case(case, checker):
    assert checker.check(case) is None  # it raises Mismatch otherwise
