"""Literals, promotions, casts and operators."""

import pytest

from tests.libcqasm.support import assemble, assert_rejected, cases, prints, warnings


@pytest.mark.parametrize(
    ("literal", "type_", "value"),
    [
        ("012", "int<64>", "12"),
        ("18446744073709551615u", "uint<64>", "18446744073709551615"),
        ("0x1C", "int<8>", "28"),
        ("0xC1", "uint<8>", "193"),
        ("0b0110u", "uint<4>", "6"),
        ("0x2A.C", "fixed<8,4>", "42.75"),
        ("0x.C0u", "ufixed<0,8>", "0.75"),
        ("0b.11", "fixed<0,2>", "-0.25"),
        ("0b0.11", "fixed<1,2>", "0.75"),
        ("0x._2", "fixed<-4,8>", "0.0078125"),
        ("0b11__.u", "ufixed<4,-2>", "12"),
        ("false", "boolean", "0"),
        (".25", "double", "0.25"),
        ("25e-1", "double", "2.5"),
        ("1.25E+2f", "float", "125.0"),
        ("(float)eu", "float", "2.7182817"),
        ("(ufixed<2 + 1,2>)1.3", "ufixed<3,2>", "1.25"),
    ],
)
def test_literals(literal, type_, value):
    assert str(assemble(f"let v = {literal}").resources[0].type) == type_
    assert prints(f"let v = {literal}\nprint v") == value


@cases(
    ("print 2 + 3 * 4, 10 - 3 - 2, -3 ** 2, 2 ** -1, 2 ** 1 ** 2", "14 5 9.0 0.5 2.0"),
    ("print 1 + 1 << 2, 8 >> 1 > 3, 6 & 2 == 2, (1 | 6 ^ 3 & 2), !0 && 2 ^^ 3 || 0", "8 1 0 5 0"),
    ("print 1 / 2.0, pi / 2 < 2, 1.5f * 2, 5u - 1, 0x1.8 * 100", "0.5 1 3.0 4 150"),
    (
        "print -9 // 4, -9 % 4, 9.5 // -2, round(2.5), round(0x3.8), min(2, 1.5)",
        "-3 3 -5.0 2.0 4 1.5",
    ),
    ("print 0x02 * 0x100, 0x.08 * 0x100, (uint<8>)(0x20u * 0x10u)", "512 8 0"),
    ("print 1.0 / 0, -1 / 0.0, sqrt(-1), -0.0", "inf -inf nan -0.0"),
    ("print -9223372036854775807 - 1, ~(2 ** 3), -0xF0", "-9223372036854775808 -9 -240"),
    (
        "int<8> a = 0xF0\nint<16> b = 0xF0\nint<8> c[2] = {0xFE, 1}\nprint a, b, c",
        "-16 240 {-2, 1}",
    ),
    ("int<8> a = 127\nprint a + 1, a + 128, a * 0.5, a + 0xFF", "-128 255 63.5 126"),
    ("float f = 0.1\nprint f == 0.1, f * 2", "1 0.2"),
    ("uint<8> u = 200\nint<8> s = -1\nprint u + s, u > s", "199 1"),
    ("uint<63> a = 5\nuint<64> b = a\nint<25> c = -2\nfloat d = c\nprint b, d", "5 -2.0"),
    ("fixed<4,4> a = 1.5\nprint a + 1000, sqrt(a + 0.75)", "1001.5 1.5"),
    (
        "let n = 13\nprint (int<4>)n, (int<4>)-n, (uint<2>)n, (int<8>)-2.5, (int<8>)2.5",
        "5 -5 1 -3 2",
    ),
    ("int<8> s\nlet n = 300\nmov n -> s\nprint s\nconv boolean, n + 1 -> n\nprint n", "44 / 1"),
    ("uint<4> u = 11\nint<4> s = -3\nprint u >> 1, u << 1, s >> 1, s << 2", "5 6 -2 -4"),
    ("ufixed<2,2> a = 1.25\nprint (<<2)a, (>>1)(a + a), (<<1)(>>3)a, (>>1)3", "5 1.25 0.3125 1.5"),
    ("boolean c = true\nint<8> a = c ? 1 : 2\nprint a, c ? a : 0.5", "1 1.0"),
    ("qubit q\nx q\nmeasure q\nint<8> a = q\nprint a + q, !q, (<<1)q.b", "2 0 2"),
    ("double d[2] = rand()\nprint d[0] == d[1]\nrand d\nprint d[0] == d[1]", "1 / 0"),
    ("float f = randf()\ndouble d\nrandf d\nprint f < 1, d < 1", "1 1"),
)
def test_values(body, expected):
    assert prints(body) == expected


@cases(
    ("print 9223372036854775808", "too large for int<64>"),
    ("print 0x10000000000000000", "68 bits"),
    ("print 0x.", "0 bits"),
    ("print 1e999", "too large for a double"),
    ("print 1e39f", "too large for a float"),
    ("print (int<4>)8", "out of range"),
    ("int<8> a\nmov 200 -> a", "out of range"),
    ("print (int<8>)(1.0 / 0)", "cannot convert inf"),
    ("int<0> a", "0 bits wide"),
    ("fixed<600,-590> a", "between -512 and 512"),
    ("let n = 8\nint<n> a", "must be static"),
    ("int<8> a = 128", "cannot hold 128"),
    ("uint<8> a = -1", "cannot hold -1"),
    ("fixed<8,8> a = 0.1", "cast to round"),
    ("double d = 9007199254740993", "cannot hold"),
    ("int<8> a\nuint<8> b = a", "cannot promote int<8> to uint<8>"),
    ("int<26> a\nfloat f = a", "cannot promote"),
    ("double d\nfloat f = d", "cannot promote"),
    ("int<64> a\nuint<64> b\nprint a + b", "no type holds both"),
    ("int<64> a\nprint a * 0.5", "no type holds both"),
    ("int<64> a\nprint sqrt(a)", "cast with `(double)`"),
    ("float f\nprint ~f", "fixed-point"),
    ("double d\nprint d && true", "fixed-point"),
    ("print 1.5 << 1", "fixed-point"),
    ("let a = 1\nprint a << -1", "cannot be negative"),
    ("fixed<4,4> a\nprint 1 << a", "must be an integer"),
    ("let a = 1\nprint a % 0", "division by zero"),
    ("print 2 ? 1 : 0", "boolean cannot hold 2"),
    ("print (<<1)1.5", "only a fixed-point"),
    ("let a = 1\nprint (<<a)a", "must be static"),
    ("print (<<-1)1", "cannot be negative"),
    ("print (qubit)1", "cannot be converted"),
    ("print sqr(2)", "did you mean `sqrt`"),
    ("print min(1)", "takes 2 arguments"),
    ("print im", "only be used in a matrix"),
    ('print "a" + 1', "only be printed"),
    ("qubit q\nprint q.q + 1", "not a number"),
    ("qubit q\nprint q.z", "`.q` and `.b`"),
)
def test_rejected(body, expected):
    assert_rejected(body, expected)


def test_only_an_inexact_static_integer_division_warns():
    assert warnings("print 7 / 2, 6 / 2, 7 // 2") == ["7 / 2 is 3, because both are integers"]


@cases(
    ("print 0xF0 + 0x10, 0b1100 - 0b1101, 0x80 * 0x80, 0x40 + 0x40", "256 -1 16384 -128"),
    ("float f[2]; rand f; print f < 1, f[0] == f[1]", "{1, 1} 0"),
    ("ufixed<0,30> f; rand f; print f > 0", "1"),
    ("int<16> n = 9; float f; sqrt n -> f; print f", "3.0"),
    ("qubit q; error_model readout, 1.0f, 0u; measure q; print q.b", "1"),
)
def test_types_that_follow_from_their_use(body, expected):
    assert prints(body) == expected
