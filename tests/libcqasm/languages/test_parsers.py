"""Reading in pieces, with or without templates, gives what one parse of the whole file gives."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source
from libcqasm.languages.cqasm1 import builder as v1_builder
from libcqasm.languages.cqasm1 import parser as v1_parser
from libcqasm.languages.cqasm3 import parser as v3_parser
from libcqasm.syntax.antlr import Grammar

V1_LINES = [
    "x q[0]", "X  Q[12] # a | b {", "rx q1 , -1.5e-3", "rx q[1], 2.", "rx q[0], .5 * pi // 2",
    "x q[0] | cnot q[1], q[2:3]", "{ x q[0] | y q[1] } @a.b", "{\nx q[0] /* } */\nh q[1]\n}",
    "c-x b[0], q[1]", "cond ((i | 1) > 0) x q[0]", "reset-averaging q[0]",
    "map q[0], a", "map a = 1 | 2", "while (a) {}",
    "var i, r: int @a.b(1)", "set i = 3 - i", ".loop(3)", 'pragma @a.b("}", {| "|}": [ |})',
    "u q[0], [\n0, 1\n1, 0]", "x q[0]; y \\\n q[1]", "if (b[0]) { x q[0] }\nelse {\nbreak\n}",
    "foreach (i = 0..9) {\n{ x q[0] }\n}", "for (; true; i = 1) {}",
    "repeat { skip 1 } until (b[0])", ".2bit(3)", ".12", "load_state a/B-1.qs", "load_state a/b",
]  # fmt: skip
V3_LINES = [
    "qubit[2] q", "bit b", "X q[0]", "x Q // a; b", "Rx(-1.e3 / .5) q[0, 1:2]", "CNOT q[0], r; H r",
    "ctrl.pow(2).inv.X q[0], q[1]", "b[1] = measure(1, 0, true) q[1]", "wait(3) q", "reset q[0]",
    "asm(A) '''x // 1\n''' ", "/* a\nb */ init q", "Rz(1 < 2 ? sin(pi) : 2 ** 3) q",
]  # fmt: skip
SLIPS = [*"{}[]()|;,.-#@'\"\n ", "/*", "//", "else", "set", "inv", "1", "e", ""]


@st.composite
def programs(draw, lines):
    """Mostly valid text, with one character perhaps replaced."""
    text = "\n".join(draw(st.lists(st.sampled_from(lines), min_size=1, max_size=4)))
    if draw(st.booleans()):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(SLIPS)) + text[at + draw(st.integers(0, 1)) :]
    return text + "\n"


def assert_same_parse(text, whole, in_pieces):
    expected = None
    with contextlib.suppress(CompileError):
        expected = list(whole(text))
    for reuse in (False, True):
        reporter = Reporter()
        found = list(in_pieces(Source("a.cq", text), reporter, reuse=reuse))
        assert (None if reporter.failed else found) == expected


@settings(max_examples=300)
@given(programs(V1_LINES))
def test_v1_in_pieces(text):
    assert_same_parse(text, v1_builder.parse_statements, v1_parser.parse)


@settings(max_examples=300)
@given(programs(V3_LINES))
def test_v3_in_pieces(text):
    assert_same_parse(text, v3_parser.parse_statements, v3_parser.parse)


@pytest.mark.parametrize(
    ("head", "line", "tail"),
    [
        ("version 1.0\nqubits 9\n", "{{ rx q[{0}], 0.{1} | h q[8] }}\n", ""),
        ("version 1.2\nwhile (b[0]) {\n", "{{ # cycle {1}\nx q[{0}]\n}}\nskip {1}\n", "}"),
        ("version 3\nqubit[9] q\n", "Rx(0.{1}) q[{0}] // step {1}\n", ""),
    ],
)
def test_a_long_file_runs_the_grammar_a_few_times(monkeypatch, head, line, tail):
    parses, parse = [], Grammar.parse
    monkeypatch.setattr(Grammar, "parse", lambda *given: parses.append(1) or parse(*given))
    libcqasm.assemble(head + "".join(line.format(n % 8, n) for n in range(500)) + tail)
    assert len(parses) < 12
