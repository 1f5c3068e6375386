"""`support.assemble` takes every tested program through both forms; these are the hard cases."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import libcqasm
from libcqasm.export.json_format import to_json
from libcqasm.program import Literal
from libcqasm.program.arithmetic import round_to
from libcqasm.program.types import DOUBLE, FLOAT, Fixed
from libcqasm.syntax.literals import write_number
from tests.libcqasm.support import assemble, flat


@st.composite
def literals(draw):
    if draw(st.booleans()):
        type_ = draw(st.sampled_from([FLOAT, DOUBLE]))
        return Literal(type_, round_to(type_, draw(st.floats())))
    width = draw(st.sampled_from([1, 2, 8, 54, 63, 64]))
    fraction = draw(st.sampled_from([0, 0, 1, -1, 8, 63, 200, -200]))
    type_ = Fixed(draw(st.booleans()), width - fraction, fraction)
    ends = st.sampled_from([type_.lowest, type_.highest])
    return Literal(type_, draw(ends | st.integers(type_.lowest, type_.highest)))


@given(literals())
def test_a_literal_keeps_its_type_and_bits_wherever_it_stands(literal):
    text = write_number(literal)
    lines = [
        "print @",
        "push @",
        "mov @ -> v",
        "add v, @ -> v",
        "max @, @ -> v",
        "top: jlt v, @, top",
    ]
    program = assemble(f"{literal.type} v\n" + "\n".join(lines).replace("@", text))
    for bundle in program.subcircuits[0].statements:
        for instruction in getattr(bundle, "instructions", ()):
            found = {repr(o) for o in instruction.operands if isinstance(o, Literal)}
            assert found == {repr(literal)}


def test_arrays_are_printed_as_ranges():
    body = "qubit q[2]\nint<8> a[5000]\nprint a, a[1:3, 7], {a[0], 1}, q, q.b, (>>1)a[0:1]"
    assert flat(body) == "print a, {a[1:3], a[7]}, {a[0], (int<8>)1}, q, q.b, (>>1)a[0:1]"


def test_a_wide_bundle_gets_a_line_for_each_instruction():
    assert flat("qubit q[9]\nh q").startswith("{; h q[0]; h q[1]; ")


def test_the_json_form():
    program = assemble("qubit q\nfixed<4,4> a[2]\n.s(2)\nc-mov q.b, 1.5 -> a[1]")
    assert json.loads(to_json(program)) == {
        "format": 1,
        "resources": [
            {"name": "q", "type": "qubit", "size": 1},
            {"name": "a", "type": "fixed<4,4>", "size": 2},
        ],
        "subcircuits": [
            {
                "name": "s",
                "repeats": 2,
                "statements": [
                    {
                        "bundle": [
                            {
                                "name": "mov",
                                "conditions": [{"bit": "q", "index": 0}],
                                "operands": [{"raw": 24, "type": "fixed<4,4>"}],
                                "results": [{"cell": "a", "index": 1}],
                            }
                        ]
                    }
                ],
            }
        ],
    }


SAMPLE = """qubit q[2] @a b
int<8> a[2]
.s(2)
top: c-h q[0].q, q[1] @com src {line_nr: 1}
u q[0], [|0, im; im, 0|]
measure_parity q[0], x
print "a", a, 1.5, (<<1)a[a[0]]
pragma qx display {bits: "q"}
jlt a[0], 3, top"""


def paths(value):
    members = value.items() if isinstance(value, dict) else enumerate(value)
    for key, member in members:
        yield (key,)
        if isinstance(member, dict | list):
            yield from ((key, *rest) for rest in paths(member))


@pytest.mark.parametrize("junk", [None, -1, 2**70, "no such", [], {}, [[]]], ids=repr)
def test_damaged_json_gives_a_program_or_a_diagnostic(junk):
    text, rejected = to_json(assemble(SAMPLE)), 0
    every = list(paths(json.loads(text)))
    for *way, last in every:
        node = document = json.loads(text)
        for key in way:
            node = node[key]
        node[last] = junk
        try:
            libcqasm.assemble(json.dumps(document))
        except libcqasm.CqasmError:
            rejected += 1
    assert rejected > 0.8 * len(every)
