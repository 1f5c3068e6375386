import json
import re
from dataclasses import replace

import pytest

import libcqasm
from libcqasm.isa.table import builtin
from libcqasm.program import (
    Array,
    Axis,
    Bit,
    Bundle,
    Cell,
    Definition,
    Directive,
    Instruction,
    Label,
    Literal,
    Platform,
    Program,
    Qubit,
    Resource,
    Subcircuit,
    Target,
)
from libcqasm.program.arithmetic import arity
from libcqasm.program.types import BOOLEAN, DOUBLE, FLOAT, INT64, QUBIT, Fixed
from libcqasm.program.verifier import InvalidProgramError, verify
from tests.support import ROOT

Q, A, T = Resource("q", QUBIT, 2), Resource("a", INT64, 4), Resource("t", DOUBLE)
q0, q1, a0, a1, t = Qubit(Q, 0), Qubit(Q, 1), Cell(A, 0), Cell(A, 1), Cell(T)


def op(name, *operands, to=(), **fields):
    entry = builtin().require(name)
    return Instruction(entry.definition, operands, to, **{"matrix": entry.matrix} | fields)


def custom(*body, operands=(a0,), to=(a1,)):
    return Instruction(
        Definition("custom", "classical"), operands, to, body=tuple(map(statement, body))
    )


def statement(item):
    return Bundle((item,)) if isinstance(item, Instruction) else item


def program(*items, resources=(Q, A, T), repeats=1):
    return Program(resources, (Subcircuit("main", tuple(map(statement, items)), repeats),))


BROKEN = {
    "resource `q` is defined twice": program(resources=(Q, Q)),
    "`Q` is not in lower case": program(resources=(replace(Q, name="Q"),)),
    "`q` has no elements": program(resources=(replace(Q, size=0),)),
    "65 bits wide": program(resources=(Resource("n", Fixed(True, 65)),)),
    "negative repeat count": program(repeats=-1),
    "noise for 1 of 2 qubits": replace(program(), platform=Platform(qubit_noise=(None,))),
    "label `here` is defined twice": program(Label("here"), Label("here")),
    "no label `there`": Program(
        (), (Subcircuit("a", (Label("there"),)), *program(op("jmp", Target("there"))).subcircuits)
    ),
    "a bundle is empty": program(Bundle(())),
    "`q[0]` is used twice": program(Bundle((op("x", q0), op("h", q0)))),
    "`a[0]` is written twice": program(Bundle((op("pop", to=(a0,)), op("inc", a1, to=(a0,))))),
    "appears twice in one instruction": program(op("cnot", q0, q0)),
    "`q` is not declared": program(op("x", Qubit(replace(Q, size=3), 2))),
    "index 2 is outside `q`": program(op("x", Qubit(Q, 2))),
    "index -1 is outside `a`": program(op("print", Array((a0, Cell(A, -1))))),
    "`a` is used against its type": program(op("x", Qubit(A))),
    "`q` is used against its type": program(op("push", Cell(Q))),
    "no point to shift": program(op("push", Cell(T, shift=1))),
    "have a run-time index": program(op("mov", Cell(A, a0), to=(a1,))),
    "index of `a` is no integer": program(op("ld", Cell(A, t), to=(a1,))),
    "2 is no value of boolean": program(op("push", Literal(BOOLEAN, 2))),
    "0.1 is no value of float": program(op("push", Literal(FLOAT, 0.1))),
    "only `not` has a measurement bit": program(op("mov", a0, to=(Bit(Q),))),
    "a result has a shift": program(op("mov", a0, to=(Cell(A, 1, 1),))),
    "a result is no cell": program(op("mov", a0, to=(q0,))),
    "a condition is no boolean": program(op("x", q0, conditions=(a0,))),
    "a control is no qubit": program(op("x", q0, controls=(Bit(Q, 1),))),
    "only a gate has controls": program(op("measure", q0, controls=(q1,))),
    "only a gate has a matrix": program(op("measure", q0, matrix=((1,),))),
    "exactly one of a matrix": program(op("x", q0, matrix=None)),
    "not that of 2 target qubits": program(op("x", q0, q1)),
    "no target qubit": program(op("cnot", q0)),
    "angles must be of type double": program(op("rx", q0, a0)),
    "angles must be of type int<64>": program(op("rzk", q0, t)),
    "`measure_all`: it takes no operands": program(op("measure_all", q0)),
    "alternate qubit and axis": program(op("measure_parity", q0, Axis("x"), q1)),
    "it takes one qubit": program(op("measure", q0, q1)),
    "no classical scalar": program(op("inc", Array((a0, a1)), to=(a1,))),
    "not printable": program(op("print", Axis("x"))),
    "mixes int<64> and double": program(op("add", a0, t, to=(t,))),
    "its result is no integer": program(op("ceq", t, t, to=(t,))),
    "reads only fixed-point": program(op("not", t, to=(a0,))),
    "first operand is no boolean": program(op("slct", a0, a0, a0, to=(a1,))),
    "second operand is no integer": program(op("shl", a0, t, to=(a1,))),
    "cycles are no integer": program(op("wait", t)),
    "compares values of two types": program(Label("l"), op("jeq", a0, t, Target("l"))),
    "it has no label": program(op("jmp")),
    "`inc`: it has 0 results": program(op("inc", a0)),
    "`inc`: it has 0 operands": program(op("inc", to=(a0,))),
    "`rand`: it has 1 operands": program(op("rand", t, to=(t,))),
    "body has a label": program(custom(Label("l"))),
    "body has a timing instruction": program(custom(op("wait", a0))),
    "body has a flow instruction": program(custom(op("ret"))),
    "writes to the operand `a`": program(custom(op("inc", a1, to=(a0,)))),
    "before copying it": program(custom(op("inc", a0, to=(a0,)), to=(a0,))),
    "`custom`: `neg`: it mixes": program(custom(op("neg", t, to=(a1,)))),
    'differ in "bits"': program(Directive("qx", "counts", {"bits": "p.b"}, {"bits": (Bit(Q),)})),
}


@pytest.mark.parametrize("message", BROKEN)
def test_a_broken_invariant_is_named(message):
    with pytest.raises(InvalidProgramError, match=re.escape(message)):
        verify(BROKEN[message])


def test_a_failure_has_the_line_of_its_statement():
    assembled = libcqasm.assemble("version 2.0\nqubit q\n\nh q", name="p.cq")
    with pytest.raises(InvalidProgramError, match=r"p\.cq:4:1: `h`: `q` is not declared"):
        verify(replace(assembled, resources=()))


def test_arities_are_those_of_the_instruction_table():
    table = {e.name: len(e.operands) for e in builtin().entries if e.definition.kind == "classical"}
    del table["rand"], table["randf"]
    assert {name: arity(name) for name in table} == table


def programs(pattern):
    return [path for path in sorted(ROOT.glob(pattern)) if path.suffix in (".cq", ".qk", ".ql")]


def gates_of(case):
    """The gate definition file that the case's expectation names, if any."""
    expectation = case.with_suffix(".json")
    args = json.loads(expectation.read_bytes()).get("args", []) if expectation.exists() else []
    return case.parent / args[args.index("--gates") + 1] if "--gates" in args else None


ACCEPTED = [case for case in programs("tests/cases/*/*") if not case.with_suffix(".err").exists()]


@pytest.mark.slow
@pytest.mark.parametrize(
    "path", programs("examples/**/*") + ACCEPTED, ids=lambda path: f"{path.parent.name}/{path.name}"
)
def test_every_example_and_case_is_valid(path):
    assert verify(libcqasm.assemble_file(path, gates=gates_of(path))) is None
