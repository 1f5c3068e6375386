"""The conformance cases: those in tests/cases, and any others that lie beside the checkout."""

import pytest

from tests.conformance import EXPECTATIONS, PROGRAMS, check_case, expectation_of
from tests.support import ROOT

OWN = ROOT / "tests" / "cases"
SHARED = ROOT.parent / "shared" / "cases"


def programs(root):
    paths = [*root.glob("*/*"), *root.glob("openqasm/wide/*")]
    return sorted(path for path in paths if path.suffix in PROGRAMS)


def is_copy(case, own=OWN):
    """Whether `own` has the same case: its program, its expectation and the files it may read."""
    ours, theirs = own / case.parent.name, case.parent
    names = [case.name, expectation_of(case).name]
    names += [
        path.relative_to(ours)
        for path in [*ours.glob("*"), *ours.glob("lib/*")]
        if path.is_file() and (path.parent != ours or path.suffix not in PROGRAMS + EXPECTATIONS)
    ]
    return all(
        (ours / name).exists() and (ours / name).read_bytes() == (theirs / name).read_bytes()
        for name in names
        if (theirs / name).exists()
    )


def case_name(path):
    return f"{'shared/' * path.is_relative_to(SHARED)}{path.parent.name}/{path.name}"


CASES = programs(OWN) + [case for case in programs(SHARED) if not is_copy(case)]

# The circuit cases ask for the optimiser's work, and a rejected program never reaches it.
UNOPTIMISED = [
    path
    for path in CASES
    if path.parent.name in ("quark", "qlang") and not path.with_suffix(".err").exists()
]


def marked(case):
    """Compiling takes a while, so of Quark and QLang only the Bell pairs are fast tests."""
    is_fast = case.is_relative_to(OWN) and (case.suffix == ".cq" or case.stem.endswith("_bell"))
    return pytest.param(case, marks=[] if is_fast else [pytest.mark.slow])


@pytest.mark.parametrize("case", [marked(case) for case in CASES], ids=case_name)
def test_case(case, tmp_path):
    check_case(case, tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("case", UNOPTIMISED, ids=case_name)
def test_case_without_the_optimiser(case, tmp_path):
    check_case(case, tmp_path, "-O0")


def test_a_plain_clone_has_cases_in_each_language():
    assert {case.suffix for case in programs(OWN)} >= {".cq", ".qk", ".ql"}


@pytest.mark.parametrize("changed", [None, "a.cq", "a.out", "lib/steps.inc", "start.qst", "b.cq"])
def test_a_case_is_a_copy_until_a_file_of_its_own_differs(changed, tmp_path):
    for side in ("ours", "theirs"):
        (tmp_path / side / "folder/lib").mkdir(parents=True)
        for name in ("a.cq", "a.out", "lib/steps.inc", "start.qst", "b.cq"):
            (tmp_path / side / "folder" / name).write_text(side if name == changed else "same")
    assert is_copy(tmp_path / "theirs/folder/a.cq", tmp_path / "ours") == (
        changed in (None, "b.cq")
    )


@pytest.mark.parametrize(
    ("kind", "expectation"),
    [
        (".out", "1.501"),
        (".out", "1.5 2"),
        (".match", "2"),
        (".err", "2"),
        (".trap", "2"),
        (".json", '{"counts": {"0": 0.4, "1": 0.6}}'),
        (".json", '{"probabilities": {"0": 0.5, "1": 0.5}}'),
        (".json", '{"timing": {"cycles": 0}}'),
        (".json", '{"output": "2"}'),
        (".json", '{"contains": ["cnot"]}'),
        (".json", '{"max_lines": 1}'),
        (".json", '{"misspelt": 1}'),
    ],
)
def test_a_wrong_expectation_fails(kind, expectation, tmp_path):
    (case := tmp_path / "case.cq").write_text("version 2.0\nqubit q; h q; measure q; print 1.5\n")
    case.with_suffix(kind).write_text(expectation)
    with pytest.raises(AssertionError):
        check_case(case, tmp_path)
