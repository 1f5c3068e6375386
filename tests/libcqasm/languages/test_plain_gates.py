"""The shortcuts that read cQASM 3.0 give what the grammar and the translator give."""

from unittest import mock

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
from libcqasm.assembler.synthesize.signature_cache import SignatureCache
from libcqasm.languages.cqasm3 import translator
from libcqasm.languages.cqasm3.gates import GATES
from libcqasm.syntax.antlr import Grammar
from qx.encode import bundles
from qx.encode.program import encode

HEAD = "version 3.0\nqubit[3] q\nqubit r // alone\n  bit[3] b\nqubit[1] Q\n"
QUBITS = ["q[0]", "q[1]", "q[02]", "r", "Q[0]"]
ODD_QUBITS = ["q", "q[3]", "r[0]", "b[0]", "Q", "pi", "s", "q[0:1]", "(r)", "inv"]
ANGLES = ["0.5", "-1.25", "2.", ".5e-3", "-0.0", "1.0e300", "3", "pi/2", "- 1.0", "1/2", "1.0e999"]
OTHERS = [
    "b = measure q", "b[1] = measure r // why", "init r", "init q[2]", "reset q[0]", "barrier r",
    "wait(2) r", "qubit[2] s", "qubit[0] s", "bit[2] measure", "bit[2] version", "qubit s", "",
    "version 3", "version r", "X r; Y r", "inv.T r", "ctrl.X r, q[0]", "/* X r\n*/ H r", "// H r",
    "asm(A) '''\nH r\n'''", "rxx(0.5) r, q[1]", "h r", "H r, q[0]", "CNOT r", "Rx r", "H(0.5) r",
]  # fmt: skip
SLIPS = [*"[](),;.-'\n\t ", "/*", "//", "1", "e", ""]


@st.composite
def gates(draw):
    name = draw(st.sampled_from([*GATES, *["Rx", "Rz", "CR"] * 5]))
    angles = ", ".join(
        draw(st.sampled_from(ANGLES[:6] * 3 + ANGLES)) for _ in GATES[name].parameters
    )
    qubits = draw(st.permutations(QUBITS))[: GATES[name].qubits]
    if draw(st.integers(0, 15)) == 7:
        qubits[0] = draw(st.sampled_from([*ODD_QUBITS, qubits[-1]]))
    start, end = draw(st.sampled_from(["", "\t"])), draw(st.sampled_from(["", " ", " // H r"]))
    return f"{start}{name}{angles and f'({angles})'} {', '.join(qubits)}{end}"


@st.composite
def programs(draw):
    lines = st.one_of(gates(), gates(), gates(), st.sampled_from(OTHERS))
    text = HEAD + "\n".join(draw(st.lists(lines, max_size=6)))
    if draw(st.integers(0, 3)) == 2:
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.sampled_from(SLIPS)) + text[at + draw(st.integers(0, 1)) :]
    return text


def outcome(text):
    """All that assembling and encoding make of a text, with every position."""
    try:
        program = libcqasm.assemble(text)
    except libcqasm.CqasmError as rejection:
        return str(rejection)
    executable = encode(program, False, ())
    tables = executable.code, executable.operations, executable.operands, executable.matrices
    spans = [site.statement.span[1:3] for site in executable.sites]
    warnings = [str(warning) for warning in program.warnings]
    return (
        program.subcircuits,
        program.resources,
        [*map(np.ndarray.tolist, tables)],
        spans,
        warnings,
    )


@settings(max_examples=400, deadline=None, derandomize=True)
@given(programs())
def test_shortcuts_change_nothing(text):
    quick = outcome(text)
    with (
        mock.patch.object(translator, "read_quickly", return_value=None),
        mock.patch.object(SignatureCache, "lookup", return_value=None),
        mock.patch.object(bundles, "is_fixed", return_value=False),
    ):
        assert outcome(text) == quick


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=2, max_size=4))
def test_signed_angles_keep_every_bit(angles):
    lines = "".join(f"rx q, {angle!r}\n" for angle in angles)
    (subcircuit,) = libcqasm.assemble(f"version 2.0\nqubit q\n{lines}").subcircuits
    found = [bundle.instructions[0].operands[1].value for bundle in subcircuit.statements]
    assert [*map(float.hex, found)] == [*map(float.hex, angles)]


def test_a_second_small_file_needs_no_grammar():
    libcqasm.assemble(HEAD + "Rx(pi/2) r\nb = measure q\n")
    with mock.patch.object(Grammar, "parse", side_effect=AssertionError):
        program = libcqasm.assemble(HEAD + "Ry(pi/8) r\nCZ r, q[1]\nRz(-0.25) r\nb = measure q\n")
    assert len(program.qubits) == 5
