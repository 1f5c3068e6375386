"""The scheduler on small programs, against Qiskit's, and against the unscheduled program."""

import json
import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.export.cqasm2 import to_cqasm
from libcqasm.export.formats import export
from libcqasm.passes.dependences import hold_cycles
from libcqasm.program.accesses import qubits
from tests.oracles.device_oracle import solve
from tests.oracles.experiments import assemble, experiments, simulate
from tests.support import ROOT, assert_counts, cqasm

MODES = ("asap", "alap")
DURATIONS = {"x": 4, "h": 5, "rx": 6, "ry": 3, "cnot": 11, "cz": 9, "measure": 40, "prep": 17}
BODIES = {
    "turn": {"qubits": 1, "parameters": ["a"], "duration": 7, "body": "rx q0, a/2 + 1; ry q0, a*3"},
    "clear": {"qubits": 1, "duration": 50, "body": "measure q0; c-x q0.b, q0"},
    "mean": {"parameters": ["a", "b"], "results": ["m"], "body": "set m = (a + b) / 2"},
}


@pytest.fixture(scope="module")
def chip(tmp_path_factory):
    path = tmp_path_factory.mktemp("scheduling") / "chip.json"
    gates = {name: {"duration": cycles} for name, cycles in DURATIONS.items()} | BODIES
    path.write_text(json.dumps({"cycle_time_ns": 4, "gates": gates}))
    return path


def scheduled(body, chip, mode="asap", head="version 2.0\nqubit q[3]\n"):
    """The statements of the scheduled program, on one line."""
    program = libcqasm.assemble(head + body, gates=chip, schedule=mode)
    statements = to_cqasm(program).split("\n\n")[-1].splitlines()
    return "; ".join(statements).replace("measure_z", "measure")


@pytest.mark.parametrize(
    ("mode", "body", "expected"),
    [
        (
            "asap",
            "h q[0]; x q[0]; x q[1]",
            "h q[0] | x q[1] | qwait 5; x q[0] | qwait 4",
        ),
        (
            "alap",
            "h q[0]; x q[0]; x q[1]",
            "h q[0] | qwait 5; x q[0] | x q[1] | qwait 4",
        ),
        (  # Each stretch ends with its qubits free, so a loop has no hazard either.
            "asap",
            "a: x q[0]; h q[1]; jmp a; x q[2]",
            "a:; x q[0] | h q[1] | qwait 5; jmp a; x q[2] | qwait 4",
        ),
        (
            "asap",
            "x q[0]; wait 2; x q[1]; pragma a b; x q[2]",
            "x q[0] | qwait 4; wait 2; x q[1] | qwait 4; pragma a b; x q[2] | qwait 4",
        ),
        (  # Nothing passes a read, but corrections of different qubits overlap.
            "alap",
            "measure q[0]; c-h q[0].b, q[1]; c-x q[0].b, q[2]; ry q[0], 1",
            "measure q[0] | qwait 40; c-h q[0].b, q[1]; c-x q[0].b, q[2] | qwait 2; "
            "ry q[0], 1.0 | qwait 3",
        ),
        (
            "asap",
            "x q[0]; print q[1]; x q[1]",
            "x q[0] | qwait 4; print q[1]; x q[1] | qwait 4",
        ),
        (
            "asap",
            "x q[0]; x q[1] | qwait 1; a: x q[0]; x q[1]",
            "x q[0]; x q[1] | qwait 1; a:; x q[0] | x q[1] | qwait 4",
        ),
        (
            "alap",
            "cz q[0], q[1] | cz q[0], q[2]; x q[1]",
            "cz q[0], q[1] | cz q[0], q[2] | qwait 9; x q[1] | qwait 4",
        ),
        (
            "asap",
            "{x q[0] | x q[1]} @a b; h q[2]",
            "x q[0] @a b | x q[1] @a b | h q[2] | qwait 5",
        ),
    ],
)
def test_small_schedules(chip, mode, body, expected):
    assert scheduled(body, chip, mode) == expected


def test_run_time_angles_do_not_tie_their_gates_together(chip):
    body = "double a\nmeasure q[0]\nrx q[0], 2*a\nturn q[1], 3*a\nrx q[1], 4*a\nturn q[2], 5*a"
    program = libcqasm.assemble(f"version 2.0\nqubit q[3]\n{body}", gates=chip, schedule="asap")
    starts, end = timetable(program)
    assert (starts, end) == ({0: [0, 40], 1: [0, 7], 2: [0]}, 46)


@pytest.mark.parametrize("barrier", ["x q[0]\nbarrier q[0:1]", "{x q[0] | barrier q[0:1]}"])
def test_a_barrier_holds_its_qubits_alone(barrier):
    text = f"version 1.2\nqubits 3\n{barrier}\nx q[1]\nx q[2]"
    starts, _ = timetable(libcqasm.assemble(text, schedule="asap"))
    assert starts == {0: [0], 1: [1], 2: [0]}


def timetable(program):
    """For each qubit the cycles in which its operations start, by the `qwait`s; and the last."""
    clock, starts = 0, {}
    for bundle in program.subcircuits[0].statements:
        instructions = getattr(bundle, "instructions", ())
        for each in instructions:
            for qubit in qubits(each) if hold_cycles(each) != 0 else ():
                starts.setdefault(qubit.index, []).append(clock)
        clock += sum(i.operands[0].value for i in instructions if i.definition.name == "qwait")
    return starts, clock


@pytest.mark.parametrize("mode", MODES)
@settings(max_examples=40)
@given(st.randoms(use_true_random=True))
def test_start_times_and_duration_are_those_of_qiskit(chip, mode, rng):
    qiskit = pytest.importorskip("qiskit")
    from qiskit.transpiler import InstructionDurations, PassManager, passes

    size = rng.randint(2, 6)
    circuit, lines = qiskit.QuantumCircuit(size, size), ["version 1.2", f"qubits {size}"]
    names = {"x": "x", "h": "h", "cx": "cnot", "cz": "cz", "measure": "measure", "reset": "prep"}
    for _ in range(rng.randint(1, 40)):
        name, (a, b) = rng.choice([*names, "barrier", "delay"]), rng.sample(range(size), 2)
        if name == "barrier":
            circuit.barrier(held := rng.sample(range(size), rng.randint(1, size)))
            lines.append(f"barrier q[{', '.join(map(str, held))}]")
        elif name == "delay":
            circuit.delay(cycles := rng.randint(1, 30), a)
            lines.append(f"wait q[{a}], {cycles}")
        else:
            operands = [a, b] if name in ("cx", "cz") else [a]
            getattr(circuit, name)(*operands, *[a] * (name == "measure"))
            lines.append(f"{names[name]} {', '.join(f'q[{q}]' for q in operands)}")
    table = InstructionDurations([(k, None, DURATIONS[v]) for k, v in names.items()], dt=4e-9)
    analysis = passes.ASAPScheduleAnalysis if mode == "asap" else passes.ALAPScheduleAnalysis
    manager = PassManager([analysis(table)])
    manager.run(circuit)
    expected, end = {}, 0
    for node, start in manager.property_set["node_start_time"].items():
        if node.name != "barrier":
            end = max(end, start + table.get(node.op, [q._index for q in node.qargs]))
            for qubit in node.qargs:
                expected.setdefault(qubit._index, []).append(start)
    program = libcqasm.assemble("\n".join(lines), gates=chip, schedule=mode)
    assert timetable(program) == ({q: sorted(times) for q, times in expected.items()}, end)
    timing = qx.simulate(program, strict=True).timing
    assert timing["quantum_cycles"] == 1 + end  # The first bundle arrives in cycle 1.


def random_statement(rng):
    """Each measurement has a certain outcome, since `c` only ever holds basis states."""
    (q, r), (c, d) = (rng.sample([f"{name}[{i}]" for i in range(3)], 2) for name in "qc")
    x, y = rng.sample(["a", "b", "theta", "v[0]", "v[1]"], 2)
    angle = rng.choice([x, f"{x} * 2", f"{x} - {y} / 3", "v[n % 2]", "0.3"])
    hold = '@qx hold {"cycles": %d}'
    common = [
        f"h {q}",
        f"rx {q}, {angle}",
        f"turn {q}, {angle}",
        f"turn {q}, {x} | turn {r}, {y}",
        f"cnot {q}, {r}",
        f"cnot {c}, {q} | cnot {c}, {r}",
        f"x {c}",
        f"cnot {c}, {d}",
        f"measure {c}",
        f"prep {c}",
        f"clear {c}",
        f"set {x} = sin({angle}) + 1",
        f"set {x} = 0.7",
        f"mov {y} -> {x} | ry {q}, {x} | mov {x} -> {y}",
        f"mean {x}, {y} -> {x}",
        f"set v[n % 2] = {x} / 2",
        "inc n",
        "set flag = n % 3 == 1",
        f"c-rx flag, {q}, {angle}",
        f"c-turn n > 2, {q}, {angle}",
        f"c-mov flag, {x} -> {y}",
        f"push {x}; h {q}; pop {y}",
        f"print {x}, n",
        f"i {q} {hold % 0} | i {c} {hold % 0}",
        f"i {q} {hold % rng.randint(1, 20)}",
    ]
    boundaries = [
        f"c-x {c}.b, {q}",
        f"c-measure {c}.b, {d}",
        f"not {c}.b",
        f"set flag = {c}.b",
        "wait 3",
        "pragma some tool",
        f"h {q} | inc n | jez flag, on{(k := rng.getrandbits(40))}; x {r}; on{k}:",
        f".part{k}({rng.randint(0, 3)})",
    ]
    return rng.choice(boundaries if rng.random() < 0.15 else common)


def random_program(rng):
    head = "version 2.0\nqubit q[3]\nqubit c[3]\nlet theta = 0.2\nlet a = 0.4\nlet b = 1.1\n"
    head += "double v[2] = {0.5, 0.6}\nlet n = 0\nboolean flag = true\nmeasure c\n"
    return head + "\n".join(random_statement(rng) for _ in range(rng.randint(1, 40)))


def assert_same_results(plain, timed, **options):
    before, after = (qx.simulate(each, seed=1, **options) for each in (plain, timed))
    assert (after.output, after.counts) == (before.output, before.counts)
    assert after.values.items() >= {(k, v) for k, v in before.values.items() if "temp" not in k}
    assert abs(np.vdot(before.state_vector(), after.state_vector())) == pytest.approx(1)
    assert after.timing["hazard_cycles"] == 0


@settings(max_examples=60)
@given(st.integers(0, 2**32), st.sampled_from(MODES))
def test_generated_programs_keep_their_results_and_have_no_hazard(chip, seed, mode):
    source = random_program(random.Random(seed))
    plain = libcqasm.assemble(source, gates=chip)
    timed = libcqasm.assemble(source, gates=chip, schedule=mode)
    assert_same_results(plain, timed, inputs={"theta": 0.9}, strict=True)
    text = to_cqasm(timed)
    assert to_cqasm(again := libcqasm.assemble(text, gates=chip)) == text
    assert qx.simulate(again).timing == qx.simulate(timed).timing
    assert to_cqasm(libcqasm.assemble(text, gates=chip, schedule=mode)) == text
    assert to_cqasm(libcqasm.assemble(export(timed, "json")[0])) == text


@settings(max_examples=20)
@given(experiments(), st.sampled_from(MODES))
def test_random_outcomes_keep_their_distribution_on_a_device(experiment, mode):
    untimed = [
        each if isinstance(each, str) else tuple(i for i in each if i.name != "qwait")
        for each in experiment.statements
    ]
    experiment = replace(experiment, statements=tuple(untimed), error_model=("none",))
    program = assemble(experiment, schedule=mode)
    result = simulate(experiment, 2000, program=program, record=["timing.hazard_cycles"])
    assert_counts(result.counts, solve(experiment).counts)
    assert not result.records["timing.hazard_cycles"].any()


def test_durations_are_those_of_the_qubits_that_the_layout_chooses():
    entries = [{"name": "x", "duration": 3}, {"name": "x", "qubits": [7], "duration": 9}]
    gates = [{"device": {"gates": entries}}, {"device": {"gates": [{"name": "z", "duration": 0}]}}]
    text = "version 2.0\nqubit q[2]\nx q[0]\nz q[0]\nx q[0]\nx q[1]"
    program = libcqasm.assemble(text, gates=gates, layout=[2, 7], schedule="alap")
    assert timetable(program) == ({0: [3, 6, 6], 1: [0]}, 9)


@pytest.mark.parametrize("target", ["cqasm1", "cqasm3", "openqasm3"])
def test_a_scheduled_program_exports(chip, target):
    source = "version 1.2\nqubits 3\nh q[0]\nbarrier q[0:1]\nbarrier q[1:2]\nwait q[2], 7\n"
    source += "cnot q[0], q[1]\nx q[2]"
    text, _ = export(libcqasm.assemble(source, gates=chip, schedule="alap"), target)
    if target == "openqasm3":
        assert pytest.importorskip("openqasm3").parse(text).statements
    else:
        state = qx.simulate(libcqasm.assemble(text)).state_vector()
        assert abs(state[[0b100, 0b111]]) ** 2 == pytest.approx([0.5, 0.5])


def test_a_write_waits_for_the_reads_of_a_resource_that_it_invalidates(chip):
    source = (
        'version 2.0\nqubit q[2]\ndouble a\ndouble b\npragma com exclusive {"a": "a", "b": "b"}'
    )
    source += "\nset a = 1\nh q[0]\nrx q[0], a\nset b = 2\nrx q[1], b"
    plain, timed = (libcqasm.assemble(source, gates=chip, schedule=m) for m in (None, "asap"))
    assert_same_results(plain, timed, strict=True)


@pytest.mark.parametrize(
    "name",
    ["grover.cq", "averaging_v1.cq", "hadamard_test_v3.cq", "quark/grover.qk", "qlang/grover.ql"],
)
@pytest.mark.parametrize("mode", MODES)
def test_every_language_is_scheduled(chip, name, mode):
    path = ROOT / "examples" / name
    timed = libcqasm.assemble_file(path, gates=chip, schedule=mode)
    assert "qwait" in to_cqasm(timed)
    assert qx.simulate(timed, seed=1).timing["hazard_cycles"] == 0


def test_the_command_line(chip, tmp_path):
    (path := tmp_path / "p.cq").write_text(
        "version 2.0\nqubit q[2]\nh q[0]\nh q[0]\nh q[1]\nh q[1]"
    )
    assert (
        "h q[0] | h q[1] | qwait 5"
        in cqasm("assemble", path, "--gates", chip, "--schedule", "asap").stdout
    )
    run = cqasm("simulate", path, "--gates", chip, "--schedule", "alap", "--json")
    assert json.loads(run.stdout)["timing"]["cycles"] == 11
    assert cqasm("assemble", path, "--schedule", "soon").returncode == 2
    assert cqasm("assemble", path, "--schedule", "asap", "--stop-after", "parse").returncode == 2


def test_what_cannot_be_scheduled_is_refused(tmp_path):
    with pytest.raises(ValueError, match='must be "asap", "alap" or None'):
        libcqasm.assemble("version 2.0", schedule="soon")
    (path := tmp_path / "g.json").write_text('{"gates": {"qwait": {"withdrawn": true}}}')
    with pytest.raises(libcqasm.CqasmError, match="3:1: error: a schedule needs `qwait`"):
        libcqasm.assemble("version 2.0\nqubit q\nx q", gates=[path, {}], schedule="asap")
