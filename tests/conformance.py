"""Judges a conformance case: a program beside one file that says what it must do.

tests/cases/README.md describes the kinds of expectation file. Commands run in this process.
"""

import contextlib
import json
import math
import re

from tests.support import cqasm

COMPILED = (".qk", ".ql")
PROGRAMS = (".cq", ".qasm", *COMPILED)
EXPECTATIONS = (".out", ".match", ".err", ".trap", ".json")
KEYS = {"args", "assembles", "contains", "counts", "max_lines", "output", "probabilities", "timing"}
KEYS |= {"means"}

SHOTS = 4000
# So many standard deviations that no count of any case strays as far by chance.
DEVIATIONS = 5.5
# The original compilers of Quark and QLang computed in single precision.
COMPILED_TOLERANCE, CQASM_TOLERANCE = 1e-4, 1e-6

NUMBER = re.compile(r"-?\d+(?:\.\d*)?(?:e[-+]?\d+)?")
TOKEN = re.compile(rf"\|[01]+>|<[01]+\||{NUMBER.pattern}|\S")


def expectation_of(program):
    """The one file beside a program that says what it must do."""
    found = [path for kind in EXPECTATIONS if (path := program.with_suffix(kind)).exists()]
    assert len(found) == 1, f"{program.name} needs exactly one expectation file"
    return found[0]


def check_case(source, scratch, *flags):
    """Assert that a case does as expected. `flags` go to every command."""

    def command(verb, program, *arguments, status=0):
        with contextlib.chdir(program.parent):
            done = cqasm(verb, program.name, *arguments, *flags)
        assert done.returncode == status, done.stderr
        return done

    expectation = expectation_of(source)
    kind, expected = expectation.suffix, expectation.read_text(encoding="utf-8")
    compiled = source.suffix in COMPILED
    translate = "compile" if compiled else "assemble"
    if kind in (".err", ".trap"):
        verb, status = (translate, 1) if kind == ".err" else ("simulate", 3)
        errors = command(verb, source, status=status).stderr
        assert re.findall(r":(\d+):\d+: error: ", errors)[:1] == [expected.strip()], errors
        return

    programs = [] if compiled else [source]
    # Arguments may name files beside the source, which the flat program in `scratch` has not.
    if compiled or kind != ".json" or "args" not in json.loads(expected):
        command(translate, source, "-o", flat := scratch / "flat.cq")
        if compiled or re.search(rb"^version 2", source.read_bytes(), re.M):
            programs.append(flat)
        else:  # another dialect names its results differently once flat
            command("assemble", flat)

    for program in programs:
        if kind == ".json":
            _check_json(command, program, json.loads(expected))
            continue
        printed = command("simulate", program, "--seed", 1).stdout
        if kind == ".out":
            assert_same_text(printed, expected, COMPILED_TOLERANCE if compiled else CQASM_TOLERANCE)
        else:
            assert re.search(expected.strip(), printed), printed


def _check_json(command, program, expected):
    def simulate(*arguments):
        options = "--json", "--seed", 1, *expected.get("args", []), *arguments
        return json.loads(command("simulate", program, *options).stdout)

    assert expected.keys() <= KEYS, "the expectation has a key that would not be checked"
    if "counts" in expected:
        counts = simulate("--shots", SHOTS)["counts"]
        shares = {key: count / SHOTS for key, count in counts.items()}
        assert_same_shares(shares, expected["counts"], DEVIATIONS)
    if "means" in expected:
        counts = simulate("--shots", SHOTS)["counts"]
        assert {len(key) for key in counts} == {len(expected["means"])}
        means = {
            bit: sum(count for key, count in counts.items() if key[~bit] == "1") / SHOTS
            for bit in range(len(expected["means"]))
        }
        assert_same_shares(means, dict(enumerate(expected["means"])), DEVIATIONS)
    if "probabilities" in expected:
        state = simulate("--state")["state"]
        shares = {key: abs(complex(*amplitude)) ** 2 for key, amplitude in state.items()}
        assert_same_shares(shares, expected["probabilities"], deviations=0)
    if "timing" in expected:
        timing = simulate()["timing"]
        assert {name: timing.get(name) for name in expected["timing"]} == expected["timing"]
    if "output" in expected:
        assert_same_text(simulate()["output"], expected["output"], COMPILED_TOLERANCE)
    for pattern in expected.get("contains", []):
        assert re.search(pattern, program.read_text(encoding="utf-8"), re.M), pattern
    if "max_lines" in expected:
        assert len(program.read_bytes().splitlines()) <= expected["max_lines"]


def assert_same_text(found, expected, tolerance):
    """Equal token by token, whatever the white space; only whole numbers must be exact."""

    def same(a, b):
        if not (NUMBER.fullmatch(a) and NUMBER.fullmatch(b)):
            return a == b
        if a.lstrip("-").isdigit() and b.lstrip("-").isdigit():
            return int(a) == int(b)
        return math.isclose(float(a), float(b), rel_tol=tolerance, abs_tol=tolerance)

    ours, theirs = TOKEN.findall(found), TOKEN.findall(expected)
    for at, (a, b) in enumerate(zip(ours, theirs, strict=False)):
        assert same(a, b), f"found {ours[at : at + 8]}, expected {theirs[at : at + 8]}"
    assert len(ours) == len(theirs), f"found:\n{found}\nexpected:\n{expected}"


def assert_same_shares(found, expected, deviations):
    """Two distributions agree to five decimals, beyond some standard deviations of sampling."""
    for key in found.keys() | expected.keys():
        a, b = found.get(key, 0.0), expected.get(key, 0.0)
        mean = (a + b) / 2
        slack = deviations * math.sqrt(max(mean * (1 - mean), 0) / SHOTS) + 1e-5
        assert abs(a - b) <= slack, f"{key}: found {a:.5f}, expected {b:.5f}"
