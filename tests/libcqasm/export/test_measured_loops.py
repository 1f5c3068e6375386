"""Loops that a measurement ends are exported to OpenQASM 3, and give the same counts there."""

import re
from collections import Counter

import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.libcqasm.export.exporting import counts, errors, exported, lines
from tests.support import assert_counts

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning:qiskit")

TRY = "prep q[0]; ry q[0], 2; ry q[1], 0.4; measure q[0]"
HEAD = "qubit q[3]; int<32> n; boolean kept\n"
LOOPS = {
    "test last": f"top: {TRY}; inc n; if q[0].b goto top",
    "test first": f"top: if kept goto out; {TRY}; set kept = !q[0].b; jmp top; out:",
    "two bits": f"top: {TRY}; h q[2]; measure q[2]; if q[0].b || q[2].b goto top",
    "two jumps back": f"top: {TRY}; h q[2]; measure q[2]; jnz q[0].b, top; jez q[2].b, top",
    "feedback": f"top: {TRY}; c-h q[0].b, q[1]; c-measure q[0].b, q[1]; jnz q[0].b, top",
    "limit in the test": f"top: {TRY}; inc n; if q[0].b && n < 30 goto top; c-x q[0].b, q[2]",
    "limit by itself": f"top: {TRY}; jez q[0].b, out; inc n; jlt n, 3, top; x q[2]; out:",
    "angle by try": f"top: {TRY}; inc n; rx q[2], 0.3 * n; if q[0].b && n < 20 goto top",
    "in a branch": f"h q[2]; measure q[2]; jez q[2].b, out; top: {TRY}; jnz q[0].b, top; out:",
    "in a subcircuit": f".round(3)\ntop: {TRY}; jnz q[0].b, top\n.last",
    "with a call": f"jmp top; f: {TRY}; ret; top: call f; jnz q[0].b, top",
    "nested limits": f"""int<8> m; outer: set n = 0; top: {TRY}; inc n
        if q[0].b && n < 4 goto top; h q[2]; measure q[2]; inc m; if q[2].b && m < 4 goto outer""",
    "earlier outcome": f"""h q[0]; measure q[0]; set kept = q[0].b
        top: {TRY}; c-x kept, q[2]; jnz q[0].b, top""",
    "counted cells": f"""boolean c[2]; top: {TRY}; set c[1] = q[0].b; if c[1] goto top
        measure q[1]; set c[0] = q[1].b; pragma qx counts {{"bits": "c"}}""",
}


def assert_same_counts(text, run):
    found = Counter()
    for key, number in run(exported(text, "openqasm3")).items():
        found[key.split()[-1]] += number  # without `scratch`
    assert_counts(found, {key: n / 20_000 for key, n in counts(text, 20_000).items()}, 6)


@pytest.fixture(scope="module")
def aer():
    pytest.importorskip("qiskit_qasm3_import")
    qiskit = pytest.importorskip("qiskit")
    options = {"enable_truncation": False, "max_parallel_threads": 1, "seed_simulator": 1}
    simulator = pytest.importorskip("qiskit_aer").AerSimulator(**options)
    return lambda text: simulator.run(qiskit.qasm3.loads(text), shots=500).result().get_counts()


@pytest.mark.parametrize("name", LOOPS)
def test_qiskit_gives_the_same_counts(aer, name):
    assert_same_counts(f"{HEAD}{LOOPS[name]}\nmeasure q[1:2]", aer)


def our_reader(text):
    program, width = libcqasm.assemble(text), int(re.search(r"^bit\[(\d+)", text, re.M)[1])
    found = qx.simulate(program, 2000, seed=2).counts
    return {f"{key[:-width]} {key[-width:]}": number for key, number in found.items()}


@pytest.mark.parametrize("name", LOOPS)
def test_our_reader_gives_the_same_counts(name):
    assert_same_counts(f"{HEAD}{LOOPS[name]}\nmeasure q[1:2]", our_reader)


@pytest.mark.parametrize("name", ["test last", "test first", "limit in the test", "counted cells"])
def test_an_export_can_be_read_and_exported_again(name):
    def twice(text):
        return our_reader(export(libcqasm.assemble(text), "openqasm3").text)

    assert_same_counts(f"{HEAD}{LOOPS[name]}\nmeasure q[1:2]", twice)


@st.composite
def looping_programs(draw):
    tests = st.sampled_from(["q[0].b", "!q[0].b", "q[1].b", "kept", "q[2].b && !q[0].b"])
    forms = st.sampled_from(
        [
            *("h q[{i}]", "x q[{i}]", "cnot q[{i}], q[{j}]", "measure q[{i}]", "prep q[{i}]"),
            *("c-x {c}, q[{i}]", "c-measure {c}, q[{i}]", "set kept = {c}"),
            "prep q[{i}] @qx clear_bit",
        ]
    )

    def statements():
        drawn = [
            (form, draw(st.permutations(range(3)))) for form in draw(st.lists(forms, max_size=4))
        ]
        return [form.format(i=i, j=j, c=draw(tests)) for form, (i, j, _) in drawn]

    coin = ["prep q[0]", "h q[0]", "measure q[0]"]
    stay = draw(st.sampled_from(["q[0].b", "!q[0].b", "q[0].b && q[1].b", "q[0].b != kept"]))
    limit = draw(st.sampled_from([2, 3, 15]))
    ending = [
        [f"if {stay} goto top"],
        ["inc n", f"if ({stay}) && n < {limit} goto top"],
        [f"if !({stay}) goto out", *statements(), "jmp top"],
        [f"if !({stay}) goto out", "inc n", f"jlt n, {limit}, top", *statements()],
    ]
    skip = draw(st.sampled_from([[], [f"if {draw(tests)} goto out"]]))
    loop = ["top:", *statements(), *coin, *draw(st.sampled_from(ending)), "out:"]
    last = draw(st.sampled_from(["measure q", "measure q[1:2]"]))
    return "\n".join([HEAD, "h q", *statements(), *skip, *loop, *statements(), last])


@settings(max_examples=20)
@given(looping_programs())
def test_random_loops_in_qiskit(aer, text):
    try:
        assert_same_counts(text, aer)
    except libcqasm.CqasmError as refusal:
        assert re.search("only the outcome|overwritten|how often|as a `while`", str(refusal))
        reject()


def test_equal_tries_become_one_for():
    text = "qubit q; int<32> n\ntop: h q; measure q; inc n; if q.b && n < 1000 goto top"
    attempt = ["h q;", "b[0] = measure q;"]
    loop = ["for int retry in [1:999] {", "if (b[0]) {", *attempt, "}", "}"]
    assert lines(text, "openqasm3") == attempt + loop


@pytest.mark.parametrize("target", ["cqasm1", "cqasm3"])
def test_other_targets_refuse(target):
    assert "ends on a measurement" in errors(HEAD + LOOPS["test last"], target)[3]


@pytest.mark.parametrize(
    "text",
    [
        f"top: {TRY}; inc n; jnz q[0].b, top\nrx q[2], 0.1 * n",
        f"top: {TRY}; inc n\nrx q[2], 0.1 * n\njnz q[0].b, top",
    ],
)
def test_a_gate_cannot_depend_on_an_unlimited_count(text):
    assert "how often a loop has run" in errors(HEAD + text, "openqasm3")[4]


def test_a_loop_with_two_ways_out_is_refused():
    text = f"{HEAD}top: {TRY}; jez q[0].b, out; h q[2]; measure q[2]; jez q[2].b, out; jmp top"
    assert "as a `while`" in errors(text + "; out: x q[1]", "openqasm3")[3]
