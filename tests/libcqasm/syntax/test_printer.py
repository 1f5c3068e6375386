from hypothesis import given
from hypothesis import strategies as st

from libcqasm.assembler.semantics.operators import operators
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_expression, parse_statements
from libcqasm.syntax.printer import print_statements

LEAVES = ["a", "c", "7", "7u", "1.5", "2.5f", "0xF0", "0b101", "true", "im", '"\\n\\""']


def compounds(inner):
    def operator(symbol, count):
        return st.tuples(*[inner] * count).map(lambda operands: ast.Operator(symbol, operands))

    several = st.lists(inner, min_size=1, max_size=2).map(tuple)
    return st.one_of(
        st.sampled_from([*operators(), ("+", 1)]).flatmap(lambda key: operator(*key)),
        st.builds(ast.Index, inner, st.tuples(inner, st.builds(ast.Range, inner, inner))),
        st.builds(ast.Member, inner, st.just("b")),
        st.builds(ast.Call, st.just("f"), several),
        st.builds(ast.Cast, st.builds(ast.TypeName, st.just("int"), st.tuples(inner)), inner),
        st.builds(ast.PointShift, st.sampled_from(["<<", ">>"]), inner, inner),
        st.builds(ast.Array, several),
        st.builds(ast.Matrix, st.tuples(several, several)),
    )


@given(st.recursive(st.sampled_from(LEAVES).map(parse_expression), compounds, max_leaves=8))
def test_printed_expressions_parse_back(node):
    statements = (ast.Set(ast.Name("a"), node), ast.Bundle((ast.Operation("f", (node, node)),)))
    assert parse_statements(print_statements(statements), starts_file=True) == statements


def test_every_statement_prints_as_it_is_written():
    text = """version 2.0
include "a b.inc"
ufixed<4,-2> v[3] = {1, 2, 3} @a b
let w = -v
map m -> v[0, 1:2]
def f(a, b -> c) {
    for k = [0:3] {
        if (k > 1) {
            c-c-add a, b, k, (a | b) -> c @a b {"k": 1} | stop
        } else {
            { push int<8>, 1 } @a b
        }
    } @a b
}
.part(2)
top:
if w goto top
pragma a b
"""
    assert print_statements(parse_statements(text, starts_file=True)) == text
