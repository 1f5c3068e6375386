"""Oracles, sums, familiar matrices and run-time indices become the circuits that one expects."""

import re
from random import Random

import numpy as np
import pytest

import libcqasm
import qx
from libcqasm.base.options import Options
from libcqasm.compiler.ir.nodes import Const
from libcqasm.compiler.optimiser.tabulate import tabulate
from libcqasm.compiler.pipeline import lower_source
from libcqasm.driver import assemble_source
from libcqasm.export.formats import export
from libcqasm.languages.quark.statements import lower
from tests.libcqasm.compiler import programs
from tests.libcqasm.compiler.compiling import both_ways, compiled, gates, output, qlang, quark

ROUNDED_H = "[|i(0.707), i(0.707); i(0.707), i(-0.707)|]"
PICK = "def int pick: int n { return rand_int(n, n + 1); }"  # hides a number from the optimiser


def names(source):
    return " ".join(line.split()[0] for line in gates(source))


def warnings_of(source, **options):
    found = export(assemble_source(source, Options(**options)), "openqasm3").warnings
    return [f"{w.location.line}: {w.message}" for w in found if "left out" not in w.message]


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        ("return (x ^ x >> 2 ^ x >> 3) & 1;", "cnot cnot cnot"),
        ("return 3;", "x x"),
        ("return x & 3;", "cnot cnot"),
        ("return 2 if x == 14 else 0;", "x c-c-c-c-x x"),
        ("calls++; return calls & 1;", "x cnot"),
        ("int[] seen = [x, 1]; return seen[0] & seen[1];", "cnot"),
    ],
)
def test_an_oracle_is_minimised(function, expected):
    before = f"int calls; def int f: int x {{ {function} }}"
    body = 'qreg q = <| 6, 0 |>; hadamard_top(q, 4); apply_oracle(q, "f", 4); print(q, calls);'
    assert names(quark(body, before)) == f"h h h h {expected}"
    both_ways(quark(body, before))


def test_a_linear_function_of_sixteen_bits():
    before = "def int f: int x { int p; for int k in [:16]: p = p ^ (x & 45) >> k & 1; return p; }"
    body = 'qreg q = <| 17, 0 |>; apply_oracle(q, "f", 16);'
    assert names(quark(body, before)) == "cnot cnot cnot cnot"


ARITHMETIC = {
    "I": [
        "x", "3", "(x - 9)", "t[x & 3]", "ones(x)", "(<I> + <I>)", "(<I> * <I>)", "(<I> - <I>)",
        "(<I> / 3)", "(<I> mod 5)", "(<I> >> (<I> & 3))", "(<I> << (x & 63))", "(<I> ^ ~<I>)",
        "(<I> | -<I>)", "(<I> if <B> else <I>)", "(<I> ** 2)", "first(<I> & 15)", "len(t)",
    ],
    "B": ["(x < 7)", "(<I> >= <I>)", "(<I> != <I>)", "(<B> and not <B>)", "(<I> in t or <B>)"],
}  # fmt: skip
HELPERS = """int[] t = [5, -2, 7, 0];
def int ones: int x { return 0 if x == 0 else x mod 2 + ones(x / 2); }
def int first: int x { for int k in [:4]: { if k == 1: continue; if x >> k == 1: return k; }
return 9; }"""


def test_all_inputs_at_once_give_what_the_program_does():
    random, folded = Random(1), {}
    expressions = [programs.grow(random, ARITHMETIC, "I", 3) for _ in range(40)]
    before = HELPERS + "".join(
        f"def int f{k}: int x {{ return {text}; }}" for k, text in enumerate(expressions)
    )
    calls = "".join(f"for int x in [:16]: print(f{k}(x));" for k in range(len(expressions)))
    source = quark(calls, before)
    printed = list(map(int, output(source, optimise=False).split()))
    module = lower_source(source, lower, Options(optimise=False)).module
    table = {v: Const(v.type, (5, -2, 7, 0)) for v in module.globals}
    for function in module.functions():
        if re.fullmatch(r"f\d+", function.name) and (values := tabulate(function, 16, table)):
            folded[int(function.name[1:])] = values
    assert len(folded) > 30
    assert folded == {k: printed[16 * k : 16 * k + 16] for k in folded}


def test_an_oracle_follows_its_globals():
    before = "int mask = 1; def int f: int x { return 1 if (x & mask) > 0 else 0; }"
    body = 'qreg q = <| 3, 0 |>; apply_oracle(q, "f", 2); mask = 2; apply_oracle(q, "f", 2);'
    assert gates(quark(body, before)) == ["cnot q[1], q[2]", "cnot q[0], q[2]"]


@pytest.mark.parametrize(
    ("function", "printed"),
    [
        ("return x;", "p.qk:2: the oracle gives 2 for 2, which does not fit its 1 qubits"),
        ("return -1;", "p.qk:2: the oracle gives -1 for 0, which does not fit its 1 qubits"),
        ("return 1 / (2 - x);", "p.qk:1: division by zero"),
        ("print_noline(x); return 0;", "0123"),
    ],
)
def test_an_oracle_keeps_its_faults_and_effects(function, printed):
    source = quark(
        'qreg q = <| 3, 0 |>; apply_oracle(q, "f", 2);', f"def int f: int x {{ {function} }}"
    )
    assert both_ways(source) == printed


@pytest.mark.parametrize(
    ("ket", "expected"),
    [
        ("0.6 * |0> + 0.8 * |1>", "ry"),
        ("[(0.6)(C(0.8I))]", "ry s"),
        ("adj(0.6 * <0| + 0.8 * <1|)", "ry"),
        ("(|0> - |1>) / norm(|0> - |1>)", "h z"),
        ("(|00> + |11>) / 2 ^ 0.5 @ |1>", "h cnot x"),
        ("(2 * |0>) @ (|1> / 2)", "x"),
        ("0.8 * (H * |0>) + 0.6 * (H * |1>)", "ry"),
        ("((H * |0>) @ |0> + (H * |1>) @ |1>) / 2 ^ 0.5", "h h cz"),
    ],
)
def test_a_normalised_sum_is_prepared(ket, expected):
    rest = " @ I @ I" * ("00" in ket) or " @ I" * ("@" in ket)
    source = qlang(f"mat psi = {ket}; printq((Y{rest}) * psi); printq(psi);")
    assert names(source) == f"{expected} y"
    assert not warnings_of(source)
    both_ways(source)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("mat a = H * |0>; mat b = Z * a; printq(b); printq(a);", "h z"),
        ("mat a = H * |0>; printq((Z @ Y) * (a @ a));", "h h z y"),
        ("mat a = H * |0>; printq(a @ a @ a);", "h"),
        ("int k; mat a = |0>, b; for (k from 0 to 9) { b = a; a = H * a; printq(b); }", "h"),
    ],
)
def test_a_ket_that_is_used_twice_needs_no_clone(body, expected):
    assert names(qlang(body)) == expected
    assert "clone" not in compiled(qlang(body))
    both_ways(qlang(body))


@pytest.mark.parametrize(
    ("body", "reason"),
    [
        ("printq(H * (|0> + |1>));", "it starts with norm 1.41421, not 1"),
        ("printq([(1, 1)(0, 1)] * |1>);", "this matrix is not unitary"),
        ("mat s = H * |0>;\nprintq(X * ((s + Z * s) / 2 ^ 0.5));", "3: .*it is a sum"),
        ("mat s = H * |0>;\nprintq(X * (2 * s));", "3: .*it is scaled"),
        ("mat s = (H @ H) * |00>; printq(X * (2 ^ 0.5 * ((<1| @ I) * s)));", "a 2 by 4 matrix"),
        ("mat s = H * |0>;\nprintq(X * (s + Z * s));", "3: .*it is a sum"),
        ("mat s = H * |0>; printq(X * ((I @ <0|) * (s @ s)));", "a 2 by 4 matrix is not a gate"),
        ("printq([(norm(H * |0>), 0)(0, 1)] * |0>);", "this matrix is known only at run time"),
        ("printq(H * [(norm(H * |0>))(0)]);", "its entries are known only at run time"),
        ("printq([(0, 1, 0)(1, 0, 0)(0, 0, 1)] * [(1)(0)(0)]);", "a 3 by 3 matrix is not a gate"),
        ("printq(|0>);", "this program has no circuit"),
    ],
)
def test_an_export_says_what_kept_a_ket_off_qubits(body, reason):
    (warning,) = warnings_of(qlang(body))
    assert re.search(reason, warning)
    both_ways(qlang(body))


def test_the_reason_stays_in_the_compiled_file():
    program = libcqasm.assemble(compiled(qlang("printq(H * (|0> + |1>));")))
    first, *others = export(program, "cqasm3").warnings
    place = first.location
    assert not any("off_qubits" in warning.message for warning in others)
    assert (place.file, place.line, place.column) == ("p.ql", 2, 10)


def test_a_refusal_for_want_of_qubits_has_the_reason_too():
    with pytest.raises(libcqasm.CqasmError, match=r"(?s)at least one qubit.*starts with norm"):
        export(assemble_source(qlang("printq(H * (|0> + |1>));")), "cqasm1")


def test_only_a_noisy_run_warns():
    program = assemble_source(qlang("printq(H * (|0> + |1>));"))
    assert not qx.simulate(program).details.warnings
    with pytest.warns(UserWarning, match="the noise does not touch it: it starts with norm"):
        qx.simulate(program, error_model="depolarizing_channel:0.1")


def test_without_the_optimiser_there_is_no_circuit():
    assert "no circuit" in warnings_of(qlang("printq(H * |0>);"), optimise=False)[0]


@pytest.mark.parametrize(
    ("matrix", "expected", "printed"),
    [
        ("[(0.707, 0.707)(0.707, -0.707)]", "h", "(0.707107)|0> + (-0.707107)|1>"),
        ("[(1, 1)(1, -1)] / 1.414", "h", "(0.707107)|0> + (-0.707107)|1>"),
        ("0.7071 * X + 0.7071 * Z", "h", "(0.707107)|0> + (-0.707107)|1>"),
        ("[(1, 0)(0, C(0.707+0.707I))]", "t", "(0.707107+0.707107i)|1>"),
        ("[(0.866, -0.5)(0.5, 0.866)]", "ry", "(-0.5)|0> + (0.866025)|1>"),
        ("[(1, 0)(0, 0.999)]", None, "(0.999)|1>"),
        ("1.001 * Z", None, "(-1.001)|1>"),
        ("(I + 0.01 * X * Z)", None, "(-0.01)|0> + |1>"),
    ],
)
def test_rounded_constants_become_their_gates(matrix, expected, printed):
    source = qlang(f"mat m = {matrix}; printq(m * |1>);")
    assert names(source) == (f"x {expected}" if expected else "")
    assert both_ways(source) == printed + "\n"


@pytest.mark.parametrize(
    "body",
    [
        "printq(X * (0.707 * |0> + 0.707 * |1>));",
        "printq(Z * ((|0> + |1>) / 1.414));",
        "float s = 0.7071; mat m = [(s, s)(s, -s)]; printq((m @ I) * |01>);",
        "printq((707 / 1000.0 * (X + Z)) * |0>);",
        "printq([(0.924, -0.383)(0.383, 0.924)] * H * [(0.866)(0.5)]);",
    ],
)
def test_both_levels_make_the_same_constants_exact(body):
    assert output(qlang(body)) == output(qlang(body), optimise=False)


def test_exact_gates_stay_off_qubits_without_the_optimiser():
    source = qlang("printq(H * (0.6 * |0> + 0.8 * |1>)); print(0.123);")
    assert "qubit" not in compiled(source, optimise=False)


def test_a_rounded_matrix_still_prints_as_it_was_typed():
    source = qlang(
        "mat m = [(0.707, 0.707)(0.707, -0.707)]; print(norm(m * |0>)); printq(<0| * m);"
    )
    assert both_ways(source) == "1\n(0.707)<0| + (0.707)<1|\n"


@pytest.mark.parametrize(
    "matrix",
    [
        ROUNDED_H,
        "[|i(0.955), i(0, -0.296); i(0, -0.296), i(0.955)|]",
        "[|i(0.707 * pick(1)), i(0.707); i(0.707), i(-0.707)|]",
    ],
)
def test_quark_makes_three_digits_unitary(matrix):
    body = f"qreg q = <| 1, 0 |>; for int k in [:999]: generic_1gate(q, {matrix}, 0);"
    source = quark(body + "print(prefix_prob(q, 1, 0) + prefix_prob(q, 1, 1));", PICK)
    assert both_ways(source) == "1\n"


def test_a_wide_matrix_may_be_further_off():
    body = """complex[|] m = hadamard_mat(3); qreg q = <| 3, 0 |>;
    for int r in [:8]: for int c in [:8]: m[r, c] = i(0.354 if real(m[r, c]) > 0 else -0.354);
    generic_ngate(q, m, [0, 1, 2]); print(prefix_prob(q, 3, 5));"""
    assert names(quark(body)) == "h h h"
    assert both_ways(quark(body)) == "0.125\n"


def _random_unitary(side):
    parts = np.random.default_rng(side).normal(size=(2, side, side))
    return np.linalg.qr(parts[0] + 1j * parts[1])[0]


@pytest.mark.parametrize(
    "exact",
    [
        *map(_random_unitary, (2, 4, 8)),
        np.array([[np.cos(np.pi / 8), -np.sin(np.pi / 8)], [np.sin(np.pi / 8), np.cos(np.pi / 8)]]),
        np.array([[1, 2**0.5], [2**0.5, -1]]) / 3**0.5,
        np.diag([1, np.exp(1j * np.pi / 8)]),
        np.fft.fft(np.eye(16), norm="ortho"),
    ],
)
def test_any_unitary_may_be_typed_with_three_digits(exact):
    width = len(exact).bit_length() - 1
    typed = "; ".join(", ".join(f"i({z.real:.3f}, {z.imag:.3f})" for z in row) for row in exact)
    body = f"""qreg q = <| {width}, 0 |>; hadamard(q); rot_X(q, 0.3, 0); complex[|] m = [|{typed}|];
    for int k in [:3]: generic_ngate(q, m, {list(range(width))});
    hadamard(q); print(prefix_prob(q, 1, 0));"""
    assert 0 < float(both_ways(quark(body))) < 1


def test_two_digits_are_too_few():
    body = f"qreg q = <| 1, 0 |>; generic_1gate(q, {ROUNDED_H.replace('707', '71')}, 0);"
    assert both_ways(quark(body)) == "p.qk:2: this gate's matrix is not unitary"


@pytest.mark.parametrize("matrix", ["qft_mat(7)", "qft_mat(7)'"])
def test_a_wide_fourier_transform(matrix):
    source = quark(f"qreg q = <| 7, 0 |>; generic_ngate(q, {matrix}, [0, 1, 2, 3, 4, 5, 6]);")
    assert sorted(names(source).split()) == ["cr"] * 21 + ["h"] * 7 + ["swap"] * 3


def test_folded_matrices_have_the_digits_of_the_library():
    body = """complex[|] m = (qft_mat(2) ** rot_X_mat(1)) * qft_mat(3)'; qreg q = <| 3, 0 |>;
    print(m); generic_ngate(q, m, [0, 1, 2]);"""
    assert output(quark(body)) == output(quark(body), optimise=False)


def test_a_reflection_about_any_state():
    body = """mat s = 0.6 * |000> + C(0.8I) * |111>;
    printq((2 * s * adj(s) - I @ I @ I) * ((H @ H @ H) * |000>));"""
    assert max(map(len, gates(qlang(body)))) < 60
    both_ways(qlang(body))


@pytest.mark.parametrize(
    "body",
    [
        "pauli_Y(q, pick(2)); rot_Z(q, 0.3, pick(1));",
        "cnot(q, pick(2), pick(0)); cswap(q, 1, pick(0), pick(2)); toffoli(q, pick(2), 0, 1);",
        "generic_1gate(q, hadamard_mat(1), pick(1)); generic_2gate(q, qft_mat(2), pick(2), 0);",
        "generic_control(q, rot_X_mat(pick(1)), pick(2), pick(1));",
        "generic_2gate(q, rot_X_mat(pick(1)) ** hadamard_mat(1), pick(2), 0);",
        "qft(q, pick(1), 2); hadamard_top(q, pick(2));",
        "int[] on; for int k in [:pick(2)]: on &= [k]; ncnot(q, on, pick(2));",
        "ncnot(q, [pick(1), 2], 0);",
        'apply_oracle(q, "pick", pick(1));',
        "print(q ? pick(1), q ?' [pick(1):3], prefix_prob(q, pick(2), 1), q ? [:pick(1)]);",
        "for int k in [:20000]: pauli_X(q, k mod pick(3));",
        "pauli_X(q, pick(3));",
        "cnot(q, pick(1), 1);",
        "generic_control(q, pauli_X_mat(), pick(1), pick(1));",
    ],
)
def test_a_run_time_index_needs_no_pool(body):
    start = "qreg q = <| 3, 5 |>; rot_X(q, 1, 0); rot_Y(q, 2, 1); rot_X(q, 0.5, 2);"
    source = quark(f"{start} {body} print(q);", PICK)
    assert len(libcqasm.assemble(compiled(source)).qubits) == 3
    both_ways(source)


def test_only_the_chosen_gate_runs():
    source = quark("qreg q = <| 3, 0 |>; pauli_X(q, rand_int(0, 3)); print(q ? [:3]);")
    assert names(source) == "x x x measure measure measure"
    assert qx.simulate(assemble_source(source), seed=1).timing["cycles"] < 50


def test_too_many_cases_go_to_the_pool():
    body = "qreg q = <| 40, 3 |>; toffoli(q, pick(38), pick(39), pick(37)); print(q ? [:40]);"
    assert "pool" in compiled(quark(body, PICK))
    assert output(quark(body, PICK)) == "7\n"


def test_a_reflection_is_spelt_out_even_if_a_u_costs_a_little_less():
    source = qlang(
        "mat w = (|001> + |010> + |100>) / 3^0.5; printq((I @ I @ I - 2 * w * adj(w)) * |001>);"
    )
    assert "u" not in names(source).split() and "c-c-z" in names(source)
    both_ways(source)
