"""Machine code for the classical rows does exactly what the interpreter does."""

import ctypes
import gc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.program import Bundle, Cell, Definition, Instruction, Program, Resource, Subcircuit
from libcqasm.program.types import BOOLEAN, DOUBLE, FLOAT, INT64, UINT64
from qx.encode.program import encode
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.native import code as native
from tests.qx.machine.test_arithmetic import COMPARISONS, FIXED, SHIFTS, fixed_types, literals

INTEGERS = st.sampled_from([INT64, UINT64]) | fixed_types(st.just(0))
TYPES = INTEGERS | FIXED | st.sampled_from([DOUBLE, FLOAT])
NEVER = 1 << 50


def translated(executable, level):
    """A table of its own for a machine, with machine code of this level."""
    table = native.new_table(executable.code)
    table[col.ROWS_TO_WAIT], table[col.LEVEL] = 0, level
    native.install(table, executable.code, executable.memory.constant_words())
    table[col.ROWS_TO_WAIT] = NEVER
    return table


def stops(machine):
    """The machine at each of its returns to the host, up to its end or a fault."""
    seen = []
    while not seen or seen[-1][0] in (events.ACTION, events.DRAIN):
        event, registers = processor.run(machine), machine.registers.copy()
        registers[reg.OVERFLOWED] = 0  # Only --strict reads it.
        stack = machine.stack[: registers[reg.STACK_TOP]]
        seen.append((event, registers.tolist(), machine.cells.tolist(), stack.tolist()))
    return seen


def assert_same(program, level=0, max_cycles=None):
    executable = encode(program, False, ())
    plain, quick = (executable.machine(max_cycles, 6) for _ in range(2))
    quick = quick._replace(native=translated(executable, level))
    assert quick.native[col.FUNCTION]
    assert stops(quick) == stops(plain)
    assert not plain.native[col.FUNCTION]


@st.composite
def calculations(draw):
    """An instruction, its operands and its result's type."""
    of = draw(TYPES)
    a, b = draw(literals(of)), draw(literals(of))
    choices = [
        *((name, [a], of) for name in ("inc", "dec", "neg", "abs", "sq")),
        *((name, [a, b], of) for name in ("add", "sub", "mul", "div", "idiv", "mod", "min", "max")),
        (draw(st.sampled_from(COMPARISONS)), [a, b], BOOLEAN),
        ("slct", [draw(literals(BOOLEAN)), a, b], of),
        *[("mov", [a], draw(TYPES))] * 3,
    ]
    if of in (DOUBLE, FLOAT):
        choices.append(("sqrt", [a], of))
    else:
        choices += [(name, [a, draw(literals(INT64))], of) for name in SHIFTS]
        choices += [("inv", [a], of), *((name, [a, b], of) for name in ("and", "or", "xor"))]
    return draw(st.sampled_from(choices))


def quiet_nans(calculation):
    """Which of two NaNs a sum passes on is not defined."""
    return sum(each.value != each.value for each in calculation[1]) < 2


@settings(max_examples=300)
@given(calculations().filter(quiet_nans), st.integers(0, 1), st.booleans())
def test_arithmetic_gives_the_same_words(calculation, level, is_constant):
    name, operands, result = calculation
    cells = [Cell(Resource(f"x{k}", each.type)) for k, each in enumerate(operands)]
    out = Cell(Resource("out", result))
    steps = [("mov", (each,), cell) for each, cell in zip(operands, cells, strict=True)]
    steps.append((name, tuple(operands if is_constant else cells), out))
    bundles = tuple(
        Bundle((Instruction(Definition(each, "classical"), given, (cell,)),))
        for each, given, cell in steps
    )
    resources = tuple(cell.resource for cell in (*cells, out))
    assert_same(Program(resources, (Subcircuit("default", bundles),)), level)


LINES = [
    *("inc a", "dec b", "add a, b -> c", "mod c, a -> b", "mov c -> a | mov a -> c"),
    *("ld t[a] -> c", "st b -> t[c]", "inc t[b]", "push a", "pop b", "push x", "pop x", "ret"),
    *("div x, y -> x", "sub x, 1.0 -> x", "clt a, b -> go", "c-inc go, c", "wait a", "print a"),
    *("x q", "measure q", "jnz q.b, {}", "jmp {}", "call {}", "jlt a, b, {}", "jne c, 2, {}"),
    *("jge x, y, {}", "jne x, x, {}", "jez go, {}", "dec b | jgt b, 0, {}", "stop"),
    "; ".join(["x q"] * 20),  # leaves the classical rows far apart
]


@settings(max_examples=150)
@given(st.data(), st.integers(0, 1), st.integers(1, 400))
def test_flow_faults_and_clocks_are_the_same(data, level, max_cycles):
    lines = data.draw(st.lists(st.sampled_from(LINES), min_size=1, max_size=14))
    labels = st.integers(0, len(lines) - 1).map("l{}".format)
    body = "\n".join(f"l{k}:\n{line.format(data.draw(labels))}" for k, line in enumerate(lines))
    head = "qubit q; let a = 0; let b = 3; let c = 1; let x = 2.0; let y = 0.0; let go = true"
    text = f"version 2.0\n{head}\nlet t = {{1, 0, 3, 2}}\n.main(3)\n{body}"
    assert_same(libcqasm.assemble(text), level, max_cycles)


COUNTING = "version 2.0\nlet k = 0\nagain:\ninc k\njlt k, {}, again\nprint k"


def test_machine_code_runs_a_loop_by_itself_and_pauses_when_its_steps_are_spent():
    executable = encode(libcqasm.assemble(COUNTING.format(1000)), False, ())
    machine, table = executable.machine(None, 1), translated(executable, 0)
    gc.collect()
    pointer, word = ctypes.c_void_p, ctypes.c_int64
    function = ctypes.CFUNCTYPE(word, pointer, pointer, pointer, word, word)(
        table.item(col.FUNCTION)
    )
    arrays = [each.ctypes.data for each in (machine.registers, machine.cells, machine.stack)]
    assert function(*arrays, 0, 100) == -1
    assert machine.cells[0] == 50
    assert function(*arrays, 0, 5000) == 5000 - 2 * 950
    assert machine.cells[0] == 1000


@pytest.fixture
def levels(monkeypatch):
    """Makes translating cheap, and lists the levels that are then used."""
    used, engine = [], native._engine
    monkeypatch.setattr(native, "LEVEL_COSTS", (2, 4))
    monkeypatch.setattr(native, "_engine", lambda *args: used.append(args[1]) or engine(*args))
    return used


def test_a_long_run_rises_through_the_levels_with_exact_cycles(levels):
    result = qx.simulate(libcqasm.assemble(COUNTING.format(100_000)))
    assert (result.output, result.timing["cycles"], levels) == ("100000\n", 200_002, [0, 1])


def test_a_short_run_and_a_strict_one_are_not_translated(levels):
    assert qx.simulate(libcqasm.assemble(COUNTING.format(20))).output == "20\n"
    strict = COUNTING.format(5000).replace("inc k", "inc k\n" + "jez k, again\n" * 20)
    assert qx.simulate(libcqasm.assemble(strict), strict=True).output == "5000\n"
    assert not levels


def test_each_input_counts_after_a_translation(levels):
    text = COUNTING.format("last").replace("let k = 0", "let k = 0; let last = 9000")
    program = libcqasm.assemble(text)
    for inputs in ({}, {"last": 7000}, {}, {"last": 8000}):
        assert int(qx.simulate(program, inputs=inputs).output) == inputs.get("last", 9000)
    assert levels


DECODER = """version 2.0
qubit q[3]
let total = 0
error_model depolarizing_channel, 0.05
.round(3)
h q[0]; cnot q[0], q[1]; measure q[0:1]
let k = 0
let syndrome = (int<64>)q[0].b + (int<64>)q[1].b
again:
    set total = (total * 5 + k + syndrome) % 11
    inc k
    jlt k, 30, again
if total > 5 goto skip
x q[2]
skip:
measure q[2]
"""


@pytest.mark.parametrize("strategy", ["one-by-one", "branch", "frames"])
def test_many_shots_give_the_same_memory(strategy, levels, monkeypatch):
    options = {"shots": 3000, "seed": 5, "strategy": strategy, "memory": True}
    quick = qx.simulate(libcqasm.assemble(DECODER), **options)
    assert levels
    monkeypatch.setattr(native, "LEVEL_COSTS", (NEVER >> 10,))
    plain = qx.simulate(libcqasm.assemble(DECODER), **options)
    assert np.array_equal(quick.memory, plain.memory)
    assert quick.timing == plain.timing


NOISY_COUNTING = """version 2.0
qubit q[3]
let k = 0
error_model depolarizing_channel, 0.05
ry q[0], 1; ry q[1], 2; cnot q[0], q[1]; measure q[0]
c-x q[0].b, q[2]
again:
    inc k
    jlt k, 20000, again
ry q[2], 1
measure q
"""


def test_a_seed_gives_the_same_counts_in_the_call_that_makes_a_translation_due(monkeypatch):
    monkeypatch.setattr(native, "LEVEL_COSTS", (1500,))
    program = libcqasm.assemble(NOISY_COUNTING)
    first, *later = (qx.simulate(program, shots=20_000, seed=1) for _ in range(5))
    assert first.backend == "density"  # which `auto` gives up if it counts too much work
    assert [result.counts for result in later] == [first.counts] * 4


def test_a_program_with_no_row_to_translate_stays_with_the_interpreter():
    program = libcqasm.assemble("version 2.0\ndouble x\n" + "cos x -> x\n" * 20)
    assert_same(program)
