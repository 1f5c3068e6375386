"""The shortcut gives what the grammar gives, for good text and bad."""

import contextlib
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from libcqasm.base.reader import text_source
from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_statements
from libcqasm.syntax.parser import parse

FILLERS = {
    "N": ["q", "Abc", "_1", "_3", "c", "e5", "f", "u", "b", "version", "if", "pi", "im", "weak"],
    "V": [
        *("q", "Q[3]", "_3[3]", "a[i]", "q[1].b", "q.b[1]", "q[0:2]", "c-a", "c - a", "true"),
        *(
            "3",
            "-3",
            "- 3",
            "7u",
            "1.5",
            "-.5e-3f",
            "1e3",
            "1.",
            "0xFF",
            "-0xFF",
            "0x1.8u",
            "0b1_.",
        ),
        *("0x", "0bar", "99999999999999999999", "-1[0]", "-2 ** 2", "a -1", "a*-1", "(a | b)"),
        *('"3"', '"a | # b"', '"\\q"', '"', "{1, 2}", "(int<8>)1", "(<<1)a", "[|1, -1; im, 0|]"),
    ],
    "D": [
        "",
        "{}",
        '{"a": 1}',
        "{|A: [1, -2]|}",
        '{"a": {"b": "}"}}',
        "{a: 1, a: 2}",
        "{ /**/ a: false}",
    ],
    "S": [" | ", "|", "; ", "\n", "\n\n", " # c\n", " /* c */ ", " \\\n", " \\ # c\n", " /*\n*/ "],
}
FORMS = [
    *("N V", "N V, V -> V", "c-N V, V", "C-c-N V, V, V", "N(V, V)", "N V @N N D", "N VSN V"),
    *("{ N VSN VSN }", "{\n N V\n N V @N N D\n} @N N", "N:", "N: N V", ".N(V)", "pragma N N D"),
    *("set V = V | V", "let N = V", "map N -> V", "map V, N", "int<V> N[3] = V", "qubits V"),
    *("if V goto N", "if (V) { N }Selse { N }", "for N = [V] { N V }", "include V", "N VS"),
]
VALID = [
    "x q[0] # a { b", "rx q, -1.5e-3 | h r; y q", "c-x b, q /* }\n */", "x \\\n q", 'print "}\\"{"',
    "{ x q | y r } @a b", "{\nx q\nh r\n}", "u q, [| 0, 1\n1, 0 |]", "let a = {1,\n2}",
    "def f(a -> b)\n{\nx a\n}", "for i = [0:2] { x q[i] }", "if (a) { x q }\n# c\nelse\n{ y q }",
    "if a goto end", 'x q @a b {"k": {"k": "}"}}', "pragma a b {|\nk: [1]\n|}",
    "end: jmp end", ".loop(3)", "int<8> n = 0xF",
]  # fmt: skip
DAMAGE = [*'{}[]()|;,.-#@"\\\n ', "/*", "[|", "|]", "else", "if", "1", ""]


@st.composite
def texts(draw):
    """One form filled in a few times, so that patterns do repeat."""
    form = draw(st.sampled_from(FORMS))
    lines = [
        "".join(draw(st.sampled_from(FILLERS[c])) if c in FILLERS else c for c in form)
        for _ in range(3)
    ]
    return "\n".join(lines)


def outcome(text, reuse):
    reporter = Reporter()
    statements = parse(text_source(text, "f"), reporter, reuse=reuse)
    bundles = [s for s in statements if isinstance(s, ast.Bundle)]
    nodes = [*statements, *(operation for bundle in bundles for operation in bundle.operations)]
    return statements, reporter.failed, [node.span.location.line for node in nodes]


@settings(max_examples=500)
@given(texts())
def test_reusing_templates_equals_the_plain_parse(text):
    assert outcome(text, True) == outcome(text, False)


@st.composite
def damaged_files(draw):
    """A whole file of mostly valid statements, with one character perhaps replaced."""
    text = "\n".join(draw(st.lists(st.sampled_from(VALID), min_size=1, max_size=4)))
    if draw(st.booleans()):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(DAMAGE)) + text[at + draw(st.integers(0, 1)) :]
    return f"version 2.0\n{text}\n"


@settings(max_examples=200)
@given(damaged_files())
def test_reading_statement_by_statement_equals_one_parse_of_the_file(text):
    expected = None
    with contextlib.suppress(CompileError):
        expected = list(parse_statements(text, starts_file=True))
    for reuse in (False, True):
        statements, failed, _ = outcome(text, reuse)
        assert (None if failed else statements) == expected


def test_statements_of_one_pattern_share_their_tokens():
    (first, second), _, _ = outcome("rx q[1], 0.5\nry q[1], 2", True)
    assert first.operations[0].operands[0] is second.operations[0].operands[0]


def test_only_shared_nodes_have_a_key():
    (cached,), _, _ = outcome("rx q[1], 0.5 * a", True)
    qubit, product = cached.operations[0].operands
    assert qubit.key and not product.key
    assert replace(qubit, base=ast.Name("r")).key is None
