import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from libcqasm.base.reader import text_source
from tests.libcqasm.compiler.compiling import both_ways, compiled, output, quark
from tests.oracles.circuits import embed
from tests.support import cqasm

# `one` hides a constant from the optimiser.
ONE = "int one = rand_int(1, 2);"


@pytest.mark.parametrize(
    ("body", "printed"),
    [
        (
            'print(-7 * one / 2, " ", -7 * one mod 2, " ", 7 / (-2 * one), " ", -8 >> one)',
            "-3 -1 -3 -4",
        ),
        ("print(one << 63 == -9223372036854775808, 3 << 63 + one)", "true0"),
        ('print(2 ** -one, " ", (-one) ** -3, " ", -2 ** 2, " ", 2 ** 3 ** 2)', "0 -1 -4 512"),
        ('int n = -2.9 * one; print(n, " ", 1.0 / (one - 1), " ", 1e10 * one)', "-2 inf 1e+10"),
        ('print(6 $ (-4 * one), " ", ~(2$3) - one, " ", 2 * 3$4, " ", 0$5)', "-3/2 1/2 3/2 0"),
        ("print(4611686018427387903$4611686018427387904 < one$1, one$3 == 0.3333333)", "truetrue"),
        (
            'print(i(one, 2) / i(0, 2), " ", i(0, one) ** 2, " ", 2 * i(1, one))',
            "(1,-0.5) (-1,0) (2,2)",
        ),
        ("print(0.1 + 0.2 * one == 0.3, [0.1 + 0.2 * one] == [0.3])", "truefalse"),
        (
            'string s = "100% é"; s &= s; print(s, "%d", s < "101", ["a\\tb"])',
            "100% é100% é%dtrue[a\tb]",
        ),
        (
            "int[][] a = int[][2]; a[one] &= [4]; int[][] b = a; b[1, 0]++; print(a, b)",
            "[[], [4]][[], [5]]",
        ),
        (
            "int[|][] a = int[|][2]; a[1] = [|1, 2|]; a[one, 0, one] = 7; print(a)",
            "[[||], [|1, 7|]]",
        ),
        ("print([|i(1, one), i(2)|]')", "[|(1,-1);\n  (2,0)|]"),
        ("int x = one; print(x + x++ + x, x)", "42"),
        ("int k = 0; int[] a = [5, 6]; a[k++] += k; print(a, k)", "[6, 6]1"),
        ("int[] a = [one]; for int k in [:len(a)]: if k < 2: a &= [k]; print(a)", "[1, 0, 1]"),
        ("int k; for k in [9:0:-4 * one]: print_noline(k); print(k)", "951-3"),
        (
            "print(4 in [0:9:2 * one], 5 in [0:9:2], 9 in [:9], 2.0 in [one, 2])",
            "truefalsefalsetrue",
        ),
        ("int x = 5; { int x = x + one; print_noline(x); } print(x)", "65"),
        ("qreg q = <| 70 * one, 5 |>; print(q ? [66:70], qsize(q))", "570"),
        ("qreg q; qreg r = qclone(q); print(qsize(r), q ? [:0], r)", "00Qureg[|> 1+0i (1)]"),
    ],
)
def test_output(body, printed):
    assert both_ways(quark(f"{ONE} {body};")) == printed + "\n"


def test_a_value_is_read_before_a_later_call_changes_it():
    before = "int[] g = [1]; def int grow: { g &= [2]; return 0; }"
    assert both_ways(quark("print(g, grow(), g);", before)) == "[1]0[1, 2]\n"


def test_print_writes_each_value_before_the_next_has_its_effect():
    before = 'def int flip: qreg q { pauli_X(q, 0); print_noline("!"); return 7; }'
    body = "qreg q = <| 1, 0 |>; print(1, q, flip(q), q);"
    assert both_ways(quark(body, before)) == "1Qureg[|0> 1+0i (1)]!7Qureg[|1> 1+0i (1)]\n"


def test_what_a_function_may_return():
    before = """def void say: { print(1); } def void relay: { return say(); }
    def qreg second: { qreg[] a = [<| 1, 0 |>, <| 2, 3 |>]; return a[1]; }"""
    assert both_ways(quark("relay(); qreg q = second(); print(q ? [:2]);", before)) == "1\n3\n"


@pytest.mark.parametrize("word", ["elif", "else if"])
def test_a_long_chain_of_tests(word):
    chain = "".join(f"{word} 150 * one == {k}: print({k});" for k in range(1, 300))
    assert both_ways(quark(f"{ONE} if one == 0: print(0); {chain} else: print(-1);")) == "150\n"


@pytest.mark.parametrize("optimise", [True, False])
def test_a_program_that_does_not_overflow_passes_strict(optimise):
    before = "int[] seen; def void note: int n { seen &= [n]; }"
    source = quark(f"{ONE} note(2 ** (40 * one)); note(-one << 62); print(seen);", before)
    program = libcqasm.assemble(compiled(source, optimise=optimise))
    assert qx.simulate(program, strict=True).output == f"[{2**40}, {-(2**62)}]\n"


def test_recursion_may_exchange_its_parameters_and_go_deep():
    before = "def int f: int n, int a, int b { return a - b if n == 0 else 1 + f(n - 1, b, a); }"
    assert both_ways(quark("print(f(100001, 5, 2));", before)) == "99998\n"


def test_names_that_cqasm_reserves_or_confuses():
    before = "def int gate: int set, int Set { return set - Set; } def int GATE: { return 1; }"
    body = f"{ONE} int q = one; int heap = 4 * one; print(gate(heap, q), GATE(), [q]);"
    assert both_ways(quark(body, before)) == "31[1]\n"


def test_heap_and_qubits_are_reused():
    before = "def qreg make: int n { qreg q = <| n, 1 |>; return q; } string[] log;"
    body = f"""{ONE} int total;
    for int k in [:300]: {{
        qreg[] bank = [make(2 * one), make(one)]; bank[0] = qclone(bank[1]);
        log = [("ab" if k mod 2 == 0 else "c") & "d"] & string[k mod 3];
        complex[|] m = hadamard_mat(2 * one) * qft_mat(2);
        if k mod 5 == 0: continue;
        total += (bank[0] ? 0) + len(log) + rowdim(m);
    }}
    print(total);"""
    assert both_ways(quark(body, before), heap=1024, pool=4) == "1680\n"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("int[] a = [1]; print(a[one]);", "subscript 1 is out of range for a length of 1"),
        ("int[|] m = [|1|]; m[0, -1] = 1;", r"entry \(0, -1\) is outside"),
        ("print(1 / (one - 1));", "division by zero"),
        ("int unused = 1 mod 0;", "division by zero"),
        ("print(1$(one - 1));", "division by zero"),
        ("print(1 >> -one);", "cannot shift by -1 bits"),
        ("print(int[-one]);", "length -1"),
        ("print([|1, 2|] * [|1, 2|]);", "cannot multiply"),
        ("print(rand_int(one, one));", "no integer"),
        ("qreg q = <| 2, 4 |>;", "4 is not a basis state of 2 qubits"),
        ("qreg q = <| 2, 0 |>; pauli_X(q, 2);", "no qubit 2"),
        ("qreg q = <| 2, 0 |>; ncnot(q, [one], 1);", "qubit 1 twice"),
        ("qreg q = <| 2, 0 |>; print(q ? [1:3]);", "has no 2 qubits"),
        ("qreg q = <| 1, 0 |>; generic_1gate(q, [|i(1), i(1); i(0), i(1)|], 0);", "not unitary"),
        ("qreg q = <| 1, 0 |>; generic_1gate(q, cnot_mat(), 0);", "needs a 2 by 2"),
        ('qreg q = <| 3, 0 |>; apply_oracle(q, "f", 2);', "gives 2 for 2"),
        ("qreg q = <| 129 * one, 0 |>;", "out of qubits"),
        ("int[] a = [one]; while true: a &= a;", "out of memory"),
    ],
)
def test_a_fault_names_its_line(body, message):
    source = quark(f'{ONE} print("ok");\n{body}', "def int f: int x { return x; }")
    assert re.match(rf"ok\np.qk:3: .*{message}", both_ways(source, heap=100_000))


def test_falling_off_the_end_of_a_function():
    source = quark("print(f(0));", "def int f: int x { if x > 0: return x; }")
    assert both_ways(source) == "p.qk:1: `f` ended without returning a value"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("complex c = 1;", "must be complex, not int"),
        ("float[] a = [1, 2];", r"must be float\[\], not int\[\]"),
        ("print(1$2 + 0.5);", "does not work on fraction and float"),
        ('print("a" + "b");', "`&` joins"),
        ("print(1 & 1 == 1);", "int and bool"),
        ("int[] a; print(a[1.0]);", "a subscript must be int"),
        ("int[] a; print(a[0, 0]);", "cannot take 2 subscripts"),
        ("int[][] a; print(a[0][0]);", r"write `a\[i, j\]`"),
        ("print(print(1));", "has no value"),
        ("void v;", "only a function"),
        ("int count; print(cuont);", "did you mean `count`"),
        ("qreg q; hadamart(q);", "did you mean `hadamard`"),
        ("qreg[] a = qreg[1]; qreg[] b = a;", "cannot be copied"),
        ("qreg a; qreg b; a = b;", "cannot be copied"),
        ("for int k in [:3]: { int k; }", "already declared"),
        ("int _QUARK_x;", "reserved"),
        ("print(9223372036854775808);", "64 bits"),
        ('print("\\q");', "unknown escape"),
        ("%{ open", "never closed"),
        ("1 = 2;", "only a variable"),
        ("import nowhere;", "cannot find the import"),
        ("return;", "needs a value"),
    ],
)
def test_rejected(body, message):
    with pytest.raises(libcqasm.CqasmError, match=rf"(?s)^p.qk:2:\d+: error: .*{message}"):
        compiled(quark(body))


def test_several_errors_in_one_run():
    with pytest.raises(libcqasm.CqasmError) as rejection:
        compiled(quark('int a = "x";\nif a: {\nprint(a, b);\n}'))
    assert [d.location.line for d in rejection.value.diagnostics] == [2, 3, 4]


def test_exit_status_imports_and_the_source_line_of_a_fault(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/half.qk").write_text("import main;\ndef int part: int n { return 8 / n; }")
    for n, status in ((1, 8), (0, 3)):
        (tmp_path / "main.qk").write_text(
            f"def int main: {{ return part({n}); }}\nimport /lib/half;"
        )
        done = cqasm("simulate", tmp_path / "main.qk")
        assert (done.returncode, done.stdout) == (status, "")
    assert "half.qk:2:32: error: division by zero\n  2 | def int part" in done.stderr


def test_one_compiled_file_gives_different_results():
    program = libcqasm.assemble(compiled(quark("qreg q = <|8, 0|>; hadamard(q); print(q ? [:8]);")))
    assert len({qx.simulate(program, seed=seed).output for seed in range(5)}) > 1


def test_only_the_routines_in_use_are_written():
    text = compiled(quark(f"{ONE} print(twice(one));", "def int twice: int n { return 2 * n; }"))
    assert re.findall(r"^(\w+):", text, re.M) == ["main", "twice", "rand_int"]
    assert "heap" not in text


def test_a_long_expression_is_refused_not_crashed_on():
    with pytest.raises(libcqasm.CqasmError, match="nested"):
        compiled(text_source("int x = " + "1 + " * 3000 + "1;", "p.qk"))


@pytest.mark.parametrize("hidden", ["1", "one"])
@settings(max_examples=8)
@given(
    order=st.permutations(range(3)),
    count=st.integers(1, 3),
    seed=st.integers(0, 99),
    sparse=st.booleans(),
)
def test_a_matrix_is_applied_exactly(hidden, order, count, seed, sparse):
    random, side = np.random.default_rng(seed), 1 << count
    matrix = np.linalg.qr(random.normal(size=(side, side, 2)) @ [1, 1j])[0]
    if sparse:
        matrix = np.eye(side)[random.permutation(side)] * random.choice([1, -1, 1j], side)
    rows = "; ".join(
        ", ".join(f"i({z.real:.17f} * {hidden}, {z.imag:.17f})" for z in r) for r in matrix
    )
    body = f"{ONE} qreg q = <| 3, 5 |>; generic_ngate(q, [|{rows}|], {order[:count]}); print(q);"
    vector = np.zeros(8, complex)
    for bits, real, imag in re.findall(r"\|(\d+)> (\S+)\+(\S+)i", output(quark(body))):
        vector[int(bits, 2)] = complex(float(real), float(imag))
    np.testing.assert_allclose(
        vector, embed(matrix, [2 - q for q in order[:count]], 3)[:, 5], atol=1e-3
    )
