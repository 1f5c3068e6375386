"""What is computed ahead of time, what is refused, and what is only left out."""

import pytest

import libcqasm
from libcqasm.export import diagnostics
from libcqasm.export.formats import export
from tests.libcqasm.export.exporting import TARGETS, assemble, errors, lines
from tests.support import ROOT


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("let a = 0.25\nset a = a * 2\nrx q[0], a", "rx q[0], 0.5"),
        ("double a[2] = {1, 2}\nlet k = 1\nset a[k] = a[k] + 1\nrx q[0], a[k]", "rx q[0], 3.0"),
        ("let a = 1.0\nlet b = 2.0\nmov a -> b | mov b -> a\nrx q[0], a", "rx q[0], 2.0"),
        ("let k = 0\nagain: h q[0]\ninc k\nif k < 2 goto again", "h q[0] / h q[0]"),
        ("double a\npush 1.5\npop a\ncall f\nstop\nf: rx q[0], a\nret", "rx q[0], 1.5"),
        ("let a = 0.0\n.s(2)\ninc a\nrx q[0], a", ".s / rx q[0], 1.0 / rx q[0], 2.0"),
        ("let a = 0.0\n.s(2)\ninc a\nh q[0]\n.t\nprint a", ".s(2) / h q[0]"),
        (".never(0)\nh q[0]\n.s(5)\nx q[0]\nstop", ".s / x q[0]"),
        ("if rand() < 0.5 goto on\nprint 1\non: h q[0]", "h q[0]"),
        ("h q[0]\nagain: if rand() < 0.5 goto again", "h q[0]"),
        ("c-x q[0].b, q[1]\nh q[0]", "h q[0]"),
    ],
)
def test_static_work_is_done_ahead(source, expected):
    assert " / ".join(lines(f"qubit q[2]\n{source}", "cqasm1")) == expected


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("c-x q[0].b && q[1].b, r", "c-x b[0:1], q[2]"),
        ("c-x !q[0].b, r", "not b[0] / c-x b[0], q[2] / not b[0]"),
        ("if !q[1].b goto end\nh r\nend: s r", "c-h b[1], q[2] / s q[2]"),
        ("let n = 2 * (int<8>)q[1].b + q[0].b\nc-x n > 1, r", "c-x b[1], q[2]"),
        ("rz r, q[0].b ? 0.5 : 0.0", "c-rz b[0], q[2], 0.5"),
        ("c-error q[0].b, 1\nh r", "h q[2]"),
        ("c-stop !q[0].b\nh r", "c-h b[0], q[2]"),
        ("prep q[0]\nc-h q[0].b, r", "c-x b[0], q[0] / c-h b[0], q[2]"),
        (".s(9)\nc-x q[0].b, r\nmeasure q[0]", ".s(9) / c-x b[0], q[2] / measure q[0]"),
    ],
)
def test_feedback_becomes_conditions(source, expected):
    _, *rest = lines(f"qubit q[2]\nqubit r\nmeasure q\n{source}", "cqasm1")
    assert " / ".join(rest) == expected


def test_openqasm_tests_one_bit_at_a_time():
    text = "qubit q[2]\nmeasure q\nif q[0].b || !q[1].b goto end\nmeasure q[0]\nh q[1]\nend:"
    assert lines(text, "openqasm3")[2:] == [
        *("if (b[1]) {", "if (!b[0]) {", "b[0] = measure q[0];", "h q[1];", "}", "}")
    ]


@pytest.mark.parametrize("target", TARGETS)
def test_all_errors_come_in_one_run(target):
    found = errors(
        """qubit q[2]
        rx q[0], rand()
        pragma qx error_model {"name": "readout", "args": [0.1, 0.1]}
        c-h rand() < 0.5, q[1]
        pragma qx load_state {"amplitudes": {"01": [1, 0]}}
        again: h q[0]
        measure q[0]
        if q[0].b goto again
        pragma qx clone {"qubits": "q"}""",
        target,
    )
    assert "random number" in found[3]
    if target != "openqasm3":
        assert "loop that ends on a measurement" in found.pop(9)
    assert list(found) == [3, 4, 5, 6, 10]


@pytest.mark.parametrize(
    ("source", "target", "line", "message"),
    [
        ("measure q\nc-x q.b, q", "cqasm3", 4, "no conditions"),
        ("not q.b", "openqasm3", 3, "only the outcome of one measurement"),
        (".s(9223372036854775807)\nh q", "cqasm3", 3, "more than 2,0"),
        ("double a\n.s(1000000000000)\ninc a\nrx q, a", "openqasm3", 6, "too often to unroll"),
        ("again: h q | jmp again", "cqasm1", 3, "instructions to unroll"),
        ("qubit c[500]\nc-h c.q, q", "cqasm3", 4, "more than 2,0"),
    ],
)
def test_refusals(source, target, line, message, monkeypatch):
    monkeypatch.setattr(diagnostics, "LIMIT", 2000)
    ((at, text),) = errors(f"qubit q\n{source}", target).items()
    assert at == line and message in text


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("let a = 0\nlet b = 1 // a", "division by zero"),
        ("int<8> a[2]\nlet k = 2\nset a[k] = 1", "index 2 is outside"),
        ("double a\nrx q, 1.0 / a", "not finite"),
        ("double a\npop a", "nothing for this `pop`"),
        ("error 1", "every shot ends"),
    ],
)
def test_a_program_that_always_fails_is_refused(source, message):
    with pytest.raises(libcqasm.CqasmError, match=message):
        export(assemble(f"qubit q\n{source}\nh q"), "openqasm3")


def test_a_condition_cannot_grow_without_bound():
    parity = " ^^ ".join(f"q[{k}].b" for k in range(40))
    found = errors(f"qubit q[40]\nmeasure q\nc-x {parity}, q[0]", "openqasm3")
    assert found == {4: "whether this runs depends on too many measurements"}


def test_what_is_left_out_is_named_once():
    text = "qubit q\nprint 1\nh q @ql fast\nqwait 2\npragma ql map\ndisplay\nprint 2"
    warnings = export(assemble(text), "cqasm3").warnings
    assert [(w.location.line, w.message.split(" is ")[0]) for w in warnings] == [
        *((3, "`print`"), (4, "`@ql fast`"), (5, "`qwait`"), (6, "`pragma ql map`")),
        (7, "`display`"),
    ]
    assert warnings[0].message.endswith("here and in 1 more place")


def test_errors_point_into_the_quark_file():
    program = libcqasm.assemble_file(ROOT / "examples/quark/teleportation.qk")
    with pytest.raises(libcqasm.CqasmError) as caught:
        export(program, "cqasm3")
    assert "pauli_X(q, 2)" in caught.value.diagnostics[0].location.text
