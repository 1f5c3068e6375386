import pytest

from tests.libcqasm.support import assemble, assert_rejected, cases, flat, prints, warnings

RESOURCES = "qubit q[4]\nint<64> a\nint<64> b\nint<8> s\nint<64> m[4]\ndouble d\nboolean f\n"


@cases(
    ("set a = 2 + 3", "mov 5 -> a"),
    ("set m[1 + 1] = (int<64>)sqrt(16.0)", "st 4 -> m[2]"),
    ("set a = a + b", "add a, b -> a"),
    ("set m[a // 2] = m[b]", "ld m[b] -> temp_1; idiv a, 2 -> temp_2; st temp_1 -> m[temp_2]"),
    ("set a = s + b", "mov s -> temp_1; add temp_1, b -> a"),
    ("add s, s -> a", "add s, s -> temp_1; mov temp_1 -> a @qx implicit"),
    ("set a = (int<64>)(a * b)", "mul a, b -> temp_1; mov temp_1 -> a"),
    ("set a = a < b", "clt a, b -> a"),
    ("add 1, 2 -> s\nshl 1, a -> s", "add 1, 2 -> s; shl 1, a -> s"),
    ("sub 300, 200 -> s", "mov 100 -> s"),
    ("neg a\nnot q[0]\npop s\nrand d", "neg a -> a; not q[0].b -> q[0].b; pop s; rand d"),
    ("conv double, a -> d\nconv a -> s", "mov a -> d; mov a -> s"),
    ("set a = a >> 1\nset f = f >> 1", "ashr a, 1 -> a; shr f, 1 -> f"),
    ("print (<<2)s", "print (<<2)s"),
    ("push int<8>, 3\npush int<64>, s", "push (int<8>)3; mov s -> temp_1; push temp_1"),
    ("rx q[0], s\nrzk q[0], 2.0", "mov s -> temp_1; rx q[0], temp_1; rzk q[0], 2"),
    (
        "set m[0:1] = m[2:3] + a * b",
        "mul a, b -> temp_1; add m[2], temp_1 -> m[0] | add m[3], temp_1 -> m[1]",
    ),
    ("inc b | mov b * 2 -> a", "mul b, 2 -> temp_1; inc b -> b | mov temp_1 -> a"),
    ("top: if a >= 3 goto top", "top:; jge a, 3, top"),
    (
        "top: if !f goto top\nif a & 1 goto top",
        "top:; jez f, top; and a, 1 -> temp_1; jnz temp_1, top",
    ),
    ("c-x f && q[0], q[1]", "land f, q[0].b -> temp_1; c-x temp_1, q[1]"),
    ("c-rx f, q[0], d / 2", "c-div f, d, 2.0 -> temp_1; c-rx f, q[0], temp_1"),
    ("c-x q[0].q, q[1]\nc-cnot q[0].q, q[1], q[2]", "cnot q[0], q[1]; toffoli q[0], q[1], q[2]"),
    ("c-x q[0:2].q, q[3]", "c-toffoli q[0].q, q[1], q[2], q[3]"),
    ("c-c-rzk q[0].q, f, q[1], 1", "c-crk f, q[0], q[1], 1"),
    ("c-h q[0].q, q[1:2]", "c-h q[0].q, q[1] | c-h q[0].q, q[2]"),
    ("c-mov f, 1 -> a | c-mov q[0], 2 -> a", "c-mov f, 1 -> a | c-mov q[0].b, 2 -> a"),
    (".one(2 * 2)\n.two\nstop", ".one(4); .two; stop"),
)
def test_flat_form(body, expected):
    assert flat(RESOURCES + body) == expected


@cases(
    ("c-mov b != 0, a // b -> a\nc-print f, m[a - 1]\nprint a", "0"),
    ("c-c-print b != 0, a // b == 0, 1\nprint 2", "2"),
    ("set a = 1\nmov a + 1 -> b | mov b + 5 -> a\nprint a, b", "5 2"),
    ("push 7\npop m[a + 1]\nprint m", "{0, 7, 0, 0}"),
    ("call sub | inc a\nprint a\nstop\nsub: mul a, 3 -> a | ret", "3"),
    (".again(3)\nlet n = 1\nint<8> kept\ninc n | inc kept\n.end\nprint n, kept", "2 3"),
    ("print\nprint q[0:1].b, f", " / {0, 0} 0"),
)
def test_behaviour(body, expected):
    assert prints(RESOURCES + body) == expected


@pytest.mark.parametrize(
    ("type_", "value", "printed"),
    [
        ("boolean", "true", "1"),
        ("int<8>", "-3", "-3"),
        ("uint<64>", "3", "3"),
        ("fixed<4,4>", "-1.5", "-1.5"),
        ("ufixed<0,8>", "0.25", "0.25"),
        ("float", "2.5f", "2.5"),
        ("double", "2.5", "2.5"),
    ],
)
def test_pop_gives_back_what_was_pushed(type_, value, printed):
    body = f"{type_} a = {value}\n{type_} b\npush a\npop b\nprint b"
    assert "push a; pop b; print b" in flat(body)
    assert prints(body) == printed


def test_code_before_the_first_header_is_the_default_subcircuit():
    assert [part.name for part in assemble("stop\n.b").subcircuits] == ["default", "b"]
    assert [part.name for part in assemble("qubit q\n.b").subcircuits] == ["b"]


@cases(
    ("x a", "expected a qubit, but found int<64>"),
    ("x q[0].b", "a measurement bit"),
    ("rx q[0], a", "cannot promote int<64> to double"),
    ("crk q[0], q[1], 0.5", "cannot hold 0.5"),
    ("add a, b -> s", "cannot promote"),
    ("set (<<1)(a + 1) = 0", "not a place"),
    ("set q[0] = true", "only a measurement or `not`"),
    ("pop q[0].b", "only a measurement or `not`"),
    ("push q[0].q", "not a number"),
    ("add int<8>, a -> b", "only `push` and `conv`"),
    ("qubit r = 0", "cannot have an initial value"),
    ("let r = q", "cannot be copied"),
    ("c-x a, q[0]", "must be a boolean"),
    ("c-measure q[0].q, q[1]", "cannot have a quantum control"),
    ("c-inc q[0].q, a", "cannot have a quantum control"),
    ("swap q[1], q[1]", "appears twice"),
    ("c-x q[1].q, q[1]", "appears twice"),
    ("c-x q[1], q[1]", "appears twice"),
    ("measure_parity q[0], x, q[0], z", "appears twice"),
    ("measure_parity q[0], x, q[1]", "a multiple of"),
    ("h q[0, 0]", "used twice"),
    ("cnot q[0], q[1] | cnot q[1], q[2]", "used twice"),
    ("cnot q[0:1], q[2]", "used twice"),
    ("measure_all | x q[0]", "uses every qubit"),
    ("set m[1, 1] = 0", "written twice"),
    ("measure q[0] | not q[0]", "written twice"),
    ("top: jmp top | ret", "only one jump"),
    ("top: push a | call top", "only one `push`"),
    ("qwait 1 | qwait 2", "only one `qwait`"),
    ("wait 1 | inc a", "cannot share a bundle"),
    ("wait -1", "cannot be negative"),
    ("qwait 0", "at least 1"),
    (".part(-1)", "cannot be negative"),
    (".part(a)", "must be static"),
)
def test_rejected(body, expected):
    assert_rejected(RESOURCES + body, expected)


@pytest.mark.parametrize(
    ("body", "measured"),
    [
        ("GATE", False),
        ("measure q[1]\nprep q[0]\nGATE\nmeasure q[0]", False),
        ("measure_x q[0]\n.next\nGATE", True),
        ("measure_all\nGATE", True),
        ("c-measure_parity f, q[0], z\nGATE", True),
        (".loop(2)\nGATE\nmeasure q[0]", True),
        ("top: GATE\nmeasure q[0]\njez f, top", True),
        ("jmp on\nmeasure q[0]\non: GATE", False),
        ("jez f, on\nmeasure q[0]\nstop\non: GATE", False),
        ("call sub\nGATE\nstop\nsub: call deep\nret\ndeep: measure q[0]\nret", True),
        ("call sub\nGATE\nmeasure q[0]\ncall sub\nstop\nsub: ret", False),
        ("call sub\nmeasure q[0]\ncall sub\nstop\nsub: GATE\nret", True),
    ],
)
def test_a_bare_qubit_is_a_control_only_if_it_cannot_have_been_measured(body, measured):
    body = RESOURCES + body.replace("GATE", "c-ry q[0], q[1], d * d")
    as_bit = "c-mul q[0].b, d, d -> temp_1; c-ry q[0].b, q[1], temp_1"
    assert (as_bit if measured else "mul d, d -> temp_1; c-ry q[0].q, q[1], temp_1") in flat(body)
    assert len(warnings(body)) == (not measured)
