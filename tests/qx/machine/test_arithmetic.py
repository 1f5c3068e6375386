"""The compiled processor computes the same bits as constant folding."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qx
from libcqasm.program import (
    Bundle,
    Cell,
    Definition,
    Instruction,
    Literal,
    Program,
    Resource,
    Subcircuit,
)
from libcqasm.program.arithmetic import UndefinedResultError, evaluate, exact
from libcqasm.program.types import BOOLEAN, DOUBLE, FLOAT, INT64, MAX_POINT, UINT64, Fixed, Float
from qx.runtime.values import format_number

BOTH_1 = ["inc", "dec", "neg", "rcp", "sq", "floor", "ceil", "round", "abs"]
BOTH_2 = ["add", "sub", "mul", "div", "idiv", "mod", "min", "max"]
FLOAT_1 = ["sqrt", "exp", "ln", "sin", "cos", "tan", "asin", "acos", "atan"]
COMPARISONS = ["ceq", "cne", "cgt", "clt", "cge", "cle"]
SHIFTS = ["shl", "shr", "ashr", "rol", "ror", "sbit", "cbit", "tbit"]


@st.composite
def fixed_types(draw, fractions=None):
    width = draw(st.sampled_from([1, 2, 8, 63, 64]) | st.integers(1, 64))
    far = MAX_POINT - 64
    anywhere = (
        st.sampled_from([0, width, width - 1]) | st.integers(-70, 140) | st.integers(-far, far)
    )
    fraction = draw(anywhere if fractions is None else fractions)
    return Fixed(draw(st.booleans()), width - fraction, fraction)


FIXED = st.sampled_from([INT64, UINT64]) | fixed_types()
FLOATS = st.sampled_from([FLOAT, DOUBLE])


def literals(of):
    if isinstance(of, Float):
        values = st.floats(width=of.width) | st.integers(-40, 40).map(lambda n: n / 4)
    else:
        edges = [of.lowest, of.lowest + 1, of.highest, max(of.highest - 1, 0), 0]
        small = st.integers(max(of.lowest, -70), min(of.highest, 70))
        values = st.sampled_from(edges) | small | st.integers(of.lowest, of.highest)
    return values.map(lambda value: Literal(of, value))


def run(name, operands, result, strict=False):
    cell = Cell(Resource("r", result))
    bundles = (
        Bundle((Instruction(Definition(name, "classical"), tuple(operands), (cell,)),)),
        Bundle((Instruction(Definition("print", "debug"), (cell,)),)),
    )
    program = Program((cell.resource,), (Subcircuit("default", bundles),))
    return qx.simulate(program, strict=strict).output.strip()


def check(name, operands, result):
    try:
        folded = evaluate(name, operands, result)
    except UndefinedResultError as fault:
        with pytest.raises(qx.RunError) as failure:
            run(name, operands, result)
        assert failure.value.diagnostics[0].message == str(fault)
    else:
        assert run(name, operands, result) == format_number(folded)


@pytest.mark.parametrize(
    ("name", "arity", "types"),
    [
        *((name, 1, FIXED) for name in [*BOTH_1, "inv"]),
        *((name, 2, FIXED) for name in [*BOTH_2, "and", "or", "xor"]),
        *((name, 1, FLOATS) for name in BOTH_1 + FLOAT_1),
        *((name, 2, FLOATS) for name in [*BOTH_2, "pow", "log"]),
    ],
)
@given(data=st.data())
def test_arithmetic(name, arity, types, data):
    of = data.draw(types)
    check(name, [data.draw(literals(of)) for _ in range(arity)], of)


@pytest.mark.parametrize("name", COMPARISONS)
@given(data=st.data(), of=FIXED | FLOATS)
def test_comparisons(name, data, of):
    check(name, [data.draw(literals(of)), data.draw(literals(of))], BOOLEAN)


@pytest.mark.parametrize("name", ["not", "land", "lor", "lxor"])
@given(a=FIXED.flatmap(literals), b=FIXED.flatmap(literals))
def test_logic(name, a, b):
    check(name, [a] if name == "not" else [a, b], BOOLEAN)


@pytest.mark.parametrize("name", SHIFTS)
@given(a=FIXED.flatmap(literals), amount=fixed_types(st.just(0)).flatmap(literals))
def test_shifts(name, a, amount):
    check(name, [a, amount], a.type)


@given(data=st.data(), condition=literals(BOOLEAN), of=FIXED | FLOATS)
def test_selection(data, condition, of):
    check("slct", [condition, data.draw(literals(of)), data.draw(literals(of))], of)


@settings(max_examples=1000)
@given(a=(FIXED | FLOATS).flatmap(literals), to=FIXED | FLOATS)
def test_casts(a, to):
    check("mov", [a], to)


EXACT = {
    "add": lambda a, b: a + b,
    "sub": lambda a, b: a - b,
    "mul": lambda a, b: a * b,
    "div": lambda a, b: a / b,
    "idiv": lambda a, b: a // b,
    "neg": lambda a: -a,
    "abs": lambda a: abs(a),
    "inc": lambda a: a + 1,
    "dec": lambda a: a - 1,
    "ceil": lambda a: math.ceil(a),
}


@pytest.mark.parametrize("name", EXACT)
@given(data=st.data(), of=FIXED)
def test_strict_notices_just_the_overflows(name, data, of):
    operands = [data.draw(literals(of)) for _ in range(EXACT[name].__code__.co_argcount)]
    if "div" in name and operands[1].value == 0:
        return
    raw = math.floor(EXACT[name](*map(exact, operands)) / exact(Literal(of, 1)))
    if of.lowest <= raw <= of.highest:
        assert run(name, operands, of, strict=True) == format_number(Literal(of, raw))
    else:
        with pytest.raises(qx.RunError, match="overflowed"):
            run(name, operands, of, strict=True)
