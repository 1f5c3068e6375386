"""Range analysis decides no comparison wrongly, even where integers wrap round."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.libcqasm.compiler.compiling import both_ways, instructions, quark

HIGHEST = 2**63 - 1
NUMBERS = st.integers(-3, 3) | st.sampled_from([7, 2**32, 2**62, HIGHEST - 1, HIGHEST, -HIGHEST])
LITERALS = NUMBERS.map("({})".format)
VARIABLES = st.sampled_from("abc")
ATOMS = VARIABLES | VARIABLES | LITERALS
EXPRESSIONS = st.one_of(
    ATOMS,
    st.builds("({} {} {})".format, VARIABLES, st.sampled_from("+-"), LITERALS),
    st.builds("({} {} {})".format, VARIABLES, st.sampled_from("+-*&"), ATOMS),
    st.builds("({} {} {})".format, VARIABLES, st.sampled_from(["/", "mod", ">>"]), st.just(3)),
    st.builds("({} {} (-2))".format, VARIABLES, st.sampled_from(["/", "mod"])),
)
ORDERS = st.sampled_from(["<", "<=", ">", ">=", "==", "!="])
TESTS = st.builds("{} {} {}".format, EXPRESSIONS, ORDERS, EXPRESSIONS)
PLAIN = st.one_of(
    st.builds("{} = {};".format, VARIABLES, EXPRESSIONS),
    st.builds("print({});".format, TESTS),
    st.builds("if {}: return;".format, TESTS),
)


def compound(inner):
    body = st.lists(inner, min_size=1, max_size=4).map(" ".join)
    return st.one_of(
        st.builds("if {}: {{ {} }} else: {{ {} }}".format, TESTS, body, body),
        st.builds("while {}: {{ if fuel-- < 0: return; {} }}".format, TESTS, body),
        st.builds(
            "for {} in [{}:{}:{}]: {{ if fuel-- < 0: break; {} }}".format,
            *(VARIABLES, ATOMS, EXPRESSIONS, ATOMS, body),
        ),
    )


STATEMENTS = st.lists(st.recursive(PLAIN, compound, max_leaves=8), min_size=3, max_size=8)


@settings(max_examples=15)
@given(STATEMENTS, st.lists(NUMBERS, min_size=3, max_size=6))
def test_the_optimiser_changes_no_output(statements, values):
    function = f"def void f: int a, int b {{ int c = 0; int fuel = 12; {' '.join(statements)} }}"
    values = ", ".join(f"{value} + rand_int(0, 1)" for value in values)
    body = f'int[] v = [{values}]; for int a in v: for int b in v: f(a, b); print("done");'
    assert both_ways(quark(body, function)).endswith("done\n")


@pytest.mark.parametrize(
    ("loop", "checks"),
    [
        ("for int k in [:len(v)]: s += v[k];", 0),
        ("for int k in [1:len(v) - 1]: s += v[k - 1] + v[k + 1];", 0),
        ("for int k in [:len(v)]: s += v[k + 1];", 1),
    ],
)
def test_a_subscript_that_its_loop_keeps_in_range_is_not_checked(loop, checks):
    lines = instructions(quark(f"int[] v = int[rand_int(1, 9)]; int s; {loop} print(s);"))
    assert sum("subscript" in line for line in lines) == checks


def test_a_counter_that_wraps_round_is_still_checked():
    body = f"""int[] v = [1, 2]; int k = {HIGHEST - 1} + rand_int(0, 1);
    while k != 5: {{ k++; if k < 2: print(v[k]); }}"""
    assert f"subscript {-HIGHEST - 1} is out of range" in both_ways(quark(body))
