"""A macro under `c-` means what its statements mean, written out."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.libcqasm.support import assemble, cases, errors, prints
from tests.support import run

PHASE = 'pragma com global_phase {"angle": 0.7}'
START = """qubit m[2]; qubit c[2]; qubit t[2]
ry c, {1.0, 2.0}; ry t, {0.4, 1.3}
"""
STATEMENTS = ["h {}", "s {}", "rx {}, 0.3", "y {}"]
CLASSICAL = ["m[0].b", "m.b", "!m.b", "on", "on[1]", "m[0].b || on[0]"]


@st.composite
def calls(draw):
    """A program that calls a macro, and the same with its statements written out."""
    start = START + "".join(f"x m[{k}]\n" for k in range(2) if draw(st.booleans()))
    start += f"measure m\nboolean on[2] = {{{draw(st.integers(0, 1))}, 1}}\n"
    conditions = draw(st.lists(st.sampled_from(CLASSICAL), max_size=2))
    conditions += draw(st.sampled_from([[], ["c.q"], ["c[1].q"]][not conditions :]))
    conditions = draw(st.permutations(conditions))
    target = draw(st.sampled_from(["t", "t[0]"]))
    body = draw(st.lists(st.sampled_from(STATEMENTS), min_size=1, max_size=3))
    own = draw(st.sampled_from(["", "let k = 1; inc k; "]))
    macro = f"def f(a) {{ {own}{'; '.join(each.format('a') for each in body)} }}\n"

    def under(conditions, statement):
        name, operands = statement.split(" ", 1)
        return f"{'c-' * len(conditions)}{name} {', '.join([*conditions, operands])}"

    inner = draw(st.integers(0, len(conditions)))
    macro += f"def g(a) {{ {under(conditions[inner:], 'f a')} }}\n"
    written = "\n".join(under(conditions, each.format(target)) for each in body)
    return start + macro + under(conditions[:inner], f"g {target}"), start + written


def state(program):
    return qx.simulate(program, seed=1).state_vector()


def assert_same(first, second):
    assert abs(np.vdot(state(first), state(second))) == pytest.approx(1)


@settings(max_examples=60)
@given(calls())
def test_macro_agrees_with_its_statements(pair):
    called, written = map(assemble, pair)
    assert_same(called, written)
    for target in ("cqasm", "json", "cqasm1"):
        assert_same(libcqasm.assemble(export(called, target).text), written)
    assert export(called, "openqasm3").text.startswith("OPENQASM")


@pytest.mark.parametrize(
    ("call", "written"),
    [
        ("c-f c[0].q, t[0]", "cnot c[0], t[0]; rz c[0], 0.7"),
        ("c-f c.q, t[0]", "toffoli c[0], c[1], t[0]; cr c[0], c[1], 0.7"),
        ("c-f c.q, t", "cnot c, t; rz c, 0.7"),
        ("c-c-f {false, true}, c[0].q, t", "cnot c[0], t[1]; rz c[0], 0.7"),
        ("c-c-f false, c[0].q, t", ""),
        (
            "def g() { c-f c[0].q, t[0] }\nc-g c[1].q",
            "c-cnot c[1].q, c[0], t[0]; cr c[0], c[1], 0.7",
        ),
    ],
)
def test_controlled_phase(call, written):
    called, expected = assemble(f"{START}def f(a) {{ x a; {PHASE} }}\n{call}"), START + written
    assert_same(called, assemble(expected))
    for target in ("cqasm1", "cqasm3"):
        assert_same(libcqasm.assemble(export(called, target).text), assemble(expected))


@cases(
    ("def f(a) { x a; measure a; x a; measure a }\nc-f q.b, q\nprint q.b", "{1, 0}"),
    ("def f(a) { x a; measure a; inc n }\nc-f q, q\nprint q.b, n", "{0, 0} {1, 0}"),
    ("let on = {true, false}\ndef f() { not on; set n = 7 }\nc-f on\nprint on, n", "{0, 0} {7, 0}"),
    ("def f() { let k = 3; l: inc n; dec k; if k goto l }\nc-f q.b\nprint n", "{3, 0}"),
    ("def f() { let k = 1 // n[0]; inc n }\nc-f n > 0\nprint n", "{0, 0}"),
    ("def f() { inc n; print 5 }\nc-f q.b\nprint n", "{1, 0}"),
    (
        "def f(a) { let k = 1; push k; pop k; x a }\nc-f q[0].q, q[1]\nmeasure q; print q.b",
        "{1, 1}",
    ),
)
def test_classical_work(body, expected):
    assert prints(f"qubit q[2]; int<8> n[2]; x q[0]; measure q\n{body}") == expected


@pytest.mark.parametrize(
    "body",
    [
        "def f() { x q[0] | x q[1] }\nc-f rand() < 0.5",
        "def f() { x q[0] | x q[1] }\nc-f rand() < 0.5 | inc n",
        "def f() { x q; z q }\nc-f {true, true} && rand() < 0.5",
        "c-rx {true, true}, q, rand() < 0.5 ? pi : 0.0",
    ],
)
def test_one_draw_serves_all(body):
    assert set(run(f"qubit q[2]; int<8> n\n{body}\nmeasure q", shots=60).counts) == {"00", "11"}


@pytest.mark.parametrize(
    "work",
    [
        "call l",
        "jmp l",
        "if n goto l",
        "inc n",
        "set n = 1",
        "push 1",
        "pop n",
        "print 1",
        "stop",
        "ret",
        "not q[1].b",
        "measure q[1]",
        "pragma qx display",
    ],
)
def test_quantum_control_refuses(work):
    (error,) = errors(f"qubit q[2]; int<8> n\ndef f() {{ x q[1]; {work} }}\nc-f q[0].q\nl:")
    assert "cannot have a quantum control" in error.message


@pytest.mark.parametrize("default", ["double t; set t = 0.1", "let t = 0.1"])
def test_input_after_macro(default):
    program = assemble(f"qubit q\ndef f() {{ x q; x q }}\nc-f q.b\n{default}\nprint t")
    for each in (program, *(libcqasm.assemble(export(program, f).text) for f in ("cqasm", "json"))):
        assert qx.simulate(each, inputs={"t": 0.75}).output == "0.75\n"
