from tests.libcqasm.support import assert_rejected, cases, flat, prints


@cases(
    ("for k = [4, -1:1, 3:2, {7, 8}] { print k }", "4 / -1 / 0 / 1 / 7 / 8"),
    ("for k = [1:3] { if (k % 2 == 1) { print k } else { print -k } }", "1 / -2 / 3"),
    ("def twice(e -> r) { set r = e; set r = e }\nlet v = 1\ntwice v * 3 -> v\nprint v", "9"),
    ("def f(a -> r) { set r = a * a }\nint<64> v\nf(1 | 2 -> v)\nprint v", "9"),
    ("def tick() { int<8> n; inc n; print n }\ntick\ntick()", "1 / 1"),
    ("def f(n, e) { if (n > 0) { print e } }\nfor n = [0:1] { f n, 6 // n }", "6"),
    ('def say(text, values) { print text, values }\nsay "got", {1, 2}', "got {1, 2}"),
    ("def f(bits) { int<8> v = bits; print v }\nf 0x80", "-128"),
    (
        "def gcd(a, b -> r) {\n if (b == 0) { mov a -> r } else { gcd b, a % b -> r }\n}\n"
        "int<8> v\ngcd 84, 36 -> v\nprint v",
        "12",
    ),
    ("for k = [2:3] { let n = k\n more: dec n\n print n\n jnz n, more }", "1 / 0 / 2 / 1 / 0"),
    (
        "boolean on = true\ndef f() { set on = false; print 1; print 2 }\nc-f on\nc-f on",
        "1 / 2",
    ),
)
def test_expansion(body, expected):
    assert prints(body) == expected


@cases(
    ("for k = [0:1] { cz q[k], q[k + 1] }", "cz q[0], q[1]; cz q[1], q[2]"),
    ("map half -> sqrt(0.25)\ndouble d = half * 3", "mov 1.5 -> d"),
    ("def flip(a) { x a }\nflip q[0] | flip q[1] | h q[2]", "x q[0] | x q[1] | h q[2]"),
    ("def flip(a) { x a }\nc-flip q[0].b, q[1]", "c-x q[0].b, q[1]"),
    ("def f(a) { x a; z a }\nc-f q[0].q, q[1]", "cnot q[0], q[1]; cz q[0], q[1]"),
    ("def f(a, m) { u a, m }\nf q[0], [|0, 1; 1, 0|]", "u q[0], [| 0.0, 1.0; 1.0, 0.0 |]"),
)
def test_flat_form(body, expected):
    assert flat(f"qubit q[3]\n{body}") == expected


@cases(
    ("let n = 1\nif (n > 0) { }", "`if ... goto`"),
    ("if (rand() > 0.5) { }", "must be static"),
    ("if (2) { }", "true or false"),
    ("let n = 1\nfor k = [0:n] { }", "must be static"),
    ("for k = [1.5] { }", "whole number"),
    ("for k = [1] { inc k }", "not a place"),
    ("qubit q[2]\ndef f(a) { x a; y a }\nf q[0] | h q[1]", "must expand to one bundle"),
    ("qubit q[2]\ndef f(a) { x a; print 1 }\nc-f q[0], q[1]", "write `.q`"),
)
def test_rejected(body, expected):
    assert_rejected(body, expected)
