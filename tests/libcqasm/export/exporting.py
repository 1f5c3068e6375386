"""Programs to export, and short ways to export them."""

import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import reject
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.oracles import circuits

TARGETS = ("cqasm1", "cqasm3", "openqasm3")


def assemble(text, gates=None):
    """Of cQASM 2.0, unless it says otherwise; its first line is then line 2."""
    header = "" if re.search("^version", text, re.M) else "version 2.0\n"
    return libcqasm.assemble(f"{header}{text}\n", gates=gates)


def exported(text, target, gates=None):
    return export(assemble(text, gates), target).text


def exported_or_skipped(text, target):
    """Hypothesis tries another program if this one needs a bit that the target cannot give."""
    try:
        return exported(text, target)
    except libcqasm.CqasmError as refusal:
        assert re.search("no bit in which|only the outcome|overwritten|bit itself", str(refusal))
        reject()


def lines(text, target):
    """The statements of an export, without the header and the declarations."""
    return [
        line.strip()
        for part in exported(text, target).split("\n\n")[1 + (target != "cqasm1") :]
        for line in part.splitlines()
    ]


def errors(text, target):
    with pytest.raises(libcqasm.CqasmError) as caught:
        exported(text, target)
    assert all(error.hint for error in caught.value.diagnostics)
    return {error.location.line: error.message for error in caught.value.diagnostics}


def counts(text, shots=1):
    return qx.simulate(assemble(text), shots, seed=1).counts


def assert_same_state(state, expected):
    assert abs(np.vdot(state, expected)) == pytest.approx(1, abs=1e-9)


def random_unitary(qubits, seed):
    rng, size = np.random.default_rng(seed), (1 << qubits, 1 << qubits)
    return np.linalg.qr(rng.normal(size=size) + 1j * rng.normal(size=size))[0]


def written(matrix):
    rows = (", ".join(f"{z.real!r} + im*{z.imag!r}" for z in row) for row in matrix.tolist())
    return f"[| {'; '.join(rows)} |]"


@st.composite
def unitary_programs(draw):
    """A text and its final state. Every qubit is turned first, so that no control is idle."""
    width = draw(st.integers(1, 5))
    steps = [circuits.Step("r", (q,), (1 + q / 4, q / 2, 0.5)) for q in range(width)]
    steps += draw(st.lists(circuits.steps(width, collapses=False), min_size=1, max_size=6))
    order, size = draw(st.permutations(range(width))), draw(st.integers(1, min(width, 3)))
    controls = draw(st.integers(0, width - size))
    matrix = random_unitary(size, draw(st.integers(0, 99)))
    operands = [f"q[{q}]" + ".q" * (at < controls) for at, q in enumerate(order[: controls + size])]
    last = f"{'c-' * controls}u {', '.join(operands)}, {written(matrix)}"
    whole = np.eye(len(matrix) << controls, dtype=complex)
    whole[-len(matrix) :, -len(matrix) :] = matrix
    state = circuits.embed(whole, order[: controls + size], width) @ circuits.exact_vector(
        width, steps
    )
    return f"{circuits.program(width, steps)}\n{last}", state


@st.composite
def measuring_programs(draw, conditions, axes="xyz"):
    """A text and the chances of its counts. `conditions` is for "nothing", "gates" or "all"."""
    width, steps = draw(st.integers(2, 3)), []
    for step in draw(st.lists(circuits.steps(width), min_size=3, max_size=8)):
        if conditions == "nothing" or (conditions == "gates" and step.axes):
            step = replace(step, condition=None)
        if len(step.axes) != 1 or step.name == "prep" or step.axes in axes:
            steps.append(step)
    steps += circuits.measure_all(width)
    # The idle qubits have bits to lend, where `prep` would clear one that is needed.
    idle = sum(step.name == "prep" for step in steps)
    return circuits.program(width, steps, idle), circuits.exact_chances(width, steps, idle)


@st.composite
def feedback_programs(draw):
    """Classical logic of every kind around gates that keep a basis state, so one shot tells all."""
    atoms = st.sampled_from(["q[0].b", "q[1].b", "q[2].b", "!q[0].b", "kept", "n == 1", "n > 1"])
    joined = st.tuples(atoms, st.sampled_from(["&&", "||", "^^"]), atoms).map(" ".join)
    truths = atoms | joined | joined.map("!({})".format)
    forms = [
        *["x q[{i}]", "measure q[{i}]", "c-x {c}, q[{i}]"] * 3,
        *("cnot q[{i}], q[{j}]", "prep q[{i}]", "prep q[{i}] @qx clear_bit", "not q[{i}].b"),
        *("c-not {c}, q[{i}].b", "c-measure {c}, q[{i}]", "c-prep {c}, q[{i}]", "c-inc {c}, n"),
        *("set kept = {c}", "rx q[{i}], pi * (double)n", "measure_parity q[{i}], z, q[{j}], z"),
        "c-prep {c}, q[{i}] @qx clear_bit",
        "if {c} goto end{k}\nx q[{i}]\ninc n\nend{k}:",
        "if {c} goto end{k}\nmeasure q[{j}]\nx q[{i}]\nend{k}:",
        "measure q[{i}] | c-x {c}, q[{j}]",
        *[".part{k}({r})"] * 2,
    ]
    text = ["qubit q[3]", "qubit spare[2]", "boolean kept", "int<8> n"]
    text += [f"x q[{k}]" for k in range(3) if draw(st.booleans())] + ["measure q"]
    for k, form in enumerate(draw(st.lists(st.sampled_from(forms), min_size=5, max_size=14))):
        i, j, _ = draw(st.permutations(range(3)))
        text.append(form.format(i=i, j=j, k=k, c=draw(truths), r=draw(st.integers(1, 3))))
    return "\n".join([*text, ".last", *draw(st.sampled_from([["measure q"], ["measure q[0]"]]))])
