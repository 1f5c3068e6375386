"""What `--strict` counts as the use of an overflowed value, in the source and both flat forms."""

import pytest

import libcqasm
import qx
from libcqasm.export.formats import export
from tests.libcqasm.support import assemble, flat

START = """int<8> a = 100; boolean no = false; let i = 1; int<8> v[2] = 0; qubit q[2]
map wrapped -> (int<8>)100 + (int<8>)100
"""


def forms(body):
    program = assemble(START + body)
    return [program, *(libcqasm.assemble(export(program, f)[0]) for f in ("cqasm", "json"))]


@pytest.mark.parametrize(
    ("body", "wraps_to"),
    [
        ("int<32> n = a + a; print n", "-56"),
        ("double d = a + a; print d", "-56.0"),
        ("print a + a + i", "-55"),
        ("print (a + a) / 2.0", "-28.0"),
        ("add a, a -> i; print i", "-56"),
        ("let b = a + a; let c = b; print c", "-56"),
        ("let b = a + a; ld a -> i; ld b -> i; print i", "-56"),
        ("int<8> b = 0; again: set i = b; set b = a + a; not no; if no goto again; print i", "-56"),
        ("rx q[0], a + a", ""),
        ("print 9223372036854775807 + 1", "-9223372036854775808"),
        ("print 0x7F + 0x01", "-128"),
        ("print 1; print wrapped", "1\n-56"),
        ("print {1, wrapped}, wrapped < 0", "{1, -56} 1"),
        ("print (<<1)wrapped", "-112"),
        ("print (int<8>)(wrapped + 1)", "-55"),
        ("print a + wrapped", "44"),
        ("print no ? 1 : wrapped", "-56"),
        ("let n = wrapped; print n", "-56"),
        ("let n = wrapped; let m = n; print m", "-56"),
        ("set v[i] = wrapped; print v[1]", "-56"),
        ("set a = wrapped; inc i | mov i -> v[0]; print a", "-56"),
        ("int<32> n = wrapped; print (int<32>)n", "-56"),
        ("print {wrapped, wrapped}[i]", "-56"),
        ("def show(x) { print x }; show wrapped", "-56"),
        ("print v[wrapped + 57]", "0"),
        ("for k = [wrapped] { print k }", "-56"),
        ("if (wrapped < 0) { print 1 }", "1"),
        ("c-print wrapped > 0, 1", ""),
        ("int<8> w[-wrapped]", ""),
        (".twice(wrapped + 58); print 1", "1\n1"),
        ("if wrapped < a goto end; print 1; end:", ""),
    ],
)
def test_a_use_of_overflow_fails(body, wraps_to):
    for program in forms(body):
        assert qx.simulate(program).output.strip() == wraps_to
        with pytest.raises(qx.RunError, match="overflowed"):
            qx.simulate(program, strict=True)


@pytest.mark.parametrize(
    ("body", "output"),
    [
        ("int<32> n = (int<8>)(a + a); print n", "-56"),
        ("print (int<32>)(a + a), (int<32>)a + a", "-56 200"),
        ("mov a + a -> i; print i", "-56"),
        ("int<32> n = a - a; print n", "0"),
        ("print (int<8>)wrapped + 1, (int<64>)wrapped", "-55 -56"),
        ("mov wrapped -> i; print i", "-56"),
        ("let n = wrapped; let m = 1; print m, (int<8>)n", "1 -56"),
        ("c-print no, wrapped; print no ? wrapped : 1, false ? wrapped : 2", "1 2"),
        ("def skip(x) { print 1 }; skip wrapped", "1"),
        ("print -9223372036854775807 - 1, 0xFF + 0x01, 0x7F << 1", "-9223372036854775808 256 126"),
    ],
)
def test_a_cast_or_no_use_passes(body, output):
    for program in forms(body):
        assert qx.simulate(program, strict=True).output.strip() == output


def test_only_a_copy_that_may_read_overflow_is_annotated():
    assert "@" not in flat("int<8> a = 1; int<32> n = a; set n = n + a")


def test_other_formats_drop_the_annotations_quietly():
    program = forms("set i = a + a; rx q[0], wrapped")[0]
    assert not export(program, "openqasm3")[1]
