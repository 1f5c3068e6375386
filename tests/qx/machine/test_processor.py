"""Bundles, the stack, printing and run-time faults."""

import pytest

import qx
from tests.support import run


@pytest.mark.parametrize(
    ("body", "output"),
    [
        ("int<8> a[3] = {1, 2, 3}; mov a[0,1,2] -> a[1,2,0]; print a", "{3, 1, 2}"),
        ("let i = 0; int<64> a[2]; st 5 -> a[i] | inc i; print a, i", "{5, 0} 1"),
        ("let i = 1; let a = {4, 5}; ld a[i] -> i | mov 9 -> a[1]; print a, i", "{4, 9} 5"),
        ("let n = 1; dec n | jnz n, on; print 0; on: ; print n", "0"),
        ("let n = 1; inc n | print n", "1"),
        ("let n = 1; inc n | push n; pop n; print n", "1"),
        ("let go = true; let n = 0; c-mov go, 1 -> n | c-mov !go, 2 -> n; print n", "1"),
        ("let go = true; not go | c-print go, 7", "7"),
        ('stop | print "first"', "first"),
        ("print 0; stop | jmp on; on: print 1", "0"),
        ("print 0; jmp on | stop; on: print 1", "0"),
        ("let n = 1; c-stop false | jmp on | inc n; print 0; on: print n", "2"),
        ("let go = true; print 0; c-stop go | not go; print 1", "0"),
        ("let go = false; c-error go | not go; print go", "1"),
        ("qubit q; x q; measure q | jnz q.b, on; print 0; on: ; print q.b", "0\n1"),
        ("qubit q; let t = pi; rx q, t | mov 0.0 -> t; measure q; print q.b", "1"),
        ("qubit q; x q; measure q; prep q; print q.b, q", "1 (0.0, 0.0, 1.0)"),
        ("qubit q[2]; prep_x q[0]; prep_y q[1]; print q", "{(1.0, 0.0, 0.0), (0.0, 1.0, 0.0)}"),
        ("qubit q; let k = 1; h q; rzk q, k; print q", "(0.0, 1.0, 0.0)"),
        ("qubit q[2]; x q; prep_all; measure_all; print q.b", "{0, 0}"),
        ("print 0.1f, 1e21, 1.0 / 0.0, -0.0, 0x.01u", "0.1 1e+21 inf -0.0 0.00390625"),
        ("push 1; stop", ""),
    ],
)
def test_output(body, output):
    assert run(body).output.strip() == output


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("let n = 0\nprint 1 % n", "division by zero"),
        ("let n = -2\nprint 1 << n", "negative amount, -2"),
        ("let n = -1; int<8> a[2]\nset a[n] = 1", "index -1 is outside `a`"),
        ("let x = 0.0\nprint (int<8>)(1.0 / x)", "cannot convert inf to int<8>"),
        ("let i = 1; int<8> a[2]\nst 1 -> a[i] | mov 2 -> a[1]", r"writes `a\[1\]` twice"),
        ("let go = true; int<8> n\nc-mov go, 1 -> n | c-mov go, 2 -> n", "writes `n` twice"),
        ("int<8> n; push 0.5f\npop n", "needs a value of type int<8>, but .* float"),
        ("ufixed<12,-4> n; push n\nret", "needs a return address, but .* ufixed<12,-4>"),
        (".a; call e; e: ; .b\nret", "into another subcircuit"),
        ("\nret", "finds the stack empty"),
        ("\npush 1", "ends with 1 entry on the stack"),
        ("f:\ncall f", "the stack is full"),
        ("qubit q; let x = 0.0\nrx q, x / x", "not a finite number"),
        ("let n = -1\nwait n", "cannot take -1 cycles"),
        ("uint<64> n = 18446744073709551615u\nwait n", "take 18446744073709551615 cycles"),
        ("uint<64> n = 9223372036854775808u; int<8> a[2]\nprint a[n]", "index 9223372036854775808"),
        ("let n = -1\nqwait n", "cannot take -1 cycles"),
        ('let n = 4\nerror "n is", n', "n is 4"),
    ],
)
def test_fault(body, message):
    with pytest.raises(qx.RunError, match=rf"^<string>:3:\d+: error: .*{message}"):
        run(body, max_stack=100)


def test_a_state_too_large_is_refused_with_its_size():
    with pytest.raises(qx.RunError, match=r"^<string>:3:\d+: error: .*iB"):
        chain = "for k = [1:49] { cz q[k - 1], q[k]; ry q[k], 1; t q[k] }"
        run(f"qubit q[50]; ry q, 1\n{chain}", backend="dense")


def test_a_fault_in_a_subroutine_names_its_callers():
    with pytest.raises(qx.RunError, match=r":5:1: error: (?s:.*):2:1: note: called from here"):
        run("call f\nstop\nf:\nerror")


def test_com_src_moves_a_fault_to_the_original_source():
    body = 'call f @com src {"file": "main.qk", "line_nr": 12}\nstop\nf:\nerror "no"'
    with pytest.raises(qx.RunError, match=r"^main.qk:12:1: error: no"):
        run(body)


EXCLUSIVE = 'int<8> a[2] = 0; let b = 1; let i = 1; pragma com exclusive {"a": "a[1]", "b": "b"}'


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("int<8> n\nprint n", "`n` is read before it is written"),
        ("int<8> a[2]; let i = 1; set a[0] = 1\nprint a[i]", r"`a\[1\]` is read before"),
        ("qubit q; boolean go\nc-x go, q", "`go` is read before"),
        ("int<8> n = 127; inc n\nprint n", "overflowed"),
        ("int<8> n = 127; int<8> m; inc n | mov n -> m\nprint n", "overflowed"),
        ("let n = 9223372036854775807\nprint n + 1", "overflowed"),
        (f"{EXCLUSIVE}; set b = 2\nprint a[1]", r"`a\[1\]` was invalidated"),
        (f"{EXCLUSIVE}; set a[i] = 2\nprint b", "`b` was invalidated"),
    ],
)
def test_strict_fault(body, message):
    run(body)
    with pytest.raises(qx.RunError, match=rf"^<string>:3:\d+: error: .*{message}"):
        run(body, strict=True)


@pytest.mark.parametrize(
    ("body", "output"),
    [
        ("uint<8> n = 200; print (uint<8>)(n + n)", "144"),
        ("int<8> n = 127; inc n; set n = 1; print n", "1"),
        ("int<8> n = 127; print n << 1", "126"),
        ("int<8> n; boolean go = false; c-print go, n; print 0", "0"),
        (f"{EXCLUSIVE}; set b = 2; print a[0], b", "0 2"),
    ],
)
def test_strict_allows(body, output):
    assert run(body, strict=True).output.strip() == output


def test_an_annotated_preparation_clears_the_bit():
    assert run("qubit q; x q; measure q; prep q @qx clear_bit; print q.b").output == "0\n"
