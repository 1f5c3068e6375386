import re
from functools import reduce

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
from tests.libcqasm.compiler.compiling import both_ways, compiled, output, qlang

POWER = "def power(mat m, int n): mat p { int k; p = m; for (k from 1 to n) p = p @ m; }"


@pytest.mark.parametrize(
    ("body", "printed"),
    [
        (
            "print(-7 % 3); print(-7 / 2); print(2.0^-1*4); print(-2^2); print(0^0)",
            "1\n-3\n2\n-4\n1",
        ),
        ("int n = sin(1) * 2; comp c = 2 * re(C(1.5)); print(n); print(c)", "1\n(3,0)"),
        ("print(not 2 eq 0); print(norm |1> + 1); print(true xor 2.5)", "1\n2\n0"),
        ("int a = 101; printq(|a>); printq(<a| * C(1.0I))", "|101>\ni<101|"),
        ("print([(1, 10.5)(-200, C(1.0I))])", "   (1,0) (10.5,0)\n(-200,0)    (0,1)"),
        ("mat m; print(m); print(rows(m @ H) + norm(m * m))", "\n0"),
        ("printq([(0.5)(C(2.0) - C(3.0I))(0)])", "(0.5)|00> + (2+-3i)|01>"),
        ("print(det(2 * H @ [(0, 1)(3, 0)])); print(det(|0> @ <1|))", "(144,0)\n(0,0)"),
        ("print(unit((2 * H) @ (0.5 * I))); print(unit(2 * H)); print(H * H eq I)", "1\n0\n1"),
        ("int n = 1; print((n = 5) + n); if (0 and (n = 9)) n = 1; print(n)", "10\n5"),
        ("print((-8.0) ^ 0.5)", "nan"),
    ],
)
def test_output(body, printed):
    assert both_ways(qlang(f"{body};")).replace("-0", "0") == printed + "\n"


def test_recursion():
    before = "def ghz(int n): mat k { k = |1>; if (n gt 1) k = ghz(n - 1) @ |0>; }"
    assert both_ways(qlang("printq(ghz(3));", before)) == "|100>\n"


def test_a_tensor_product_stays_in_factors():
    body = "mat s = power(H, 40) * power(|1>, 40); print(elem(s, 1, 0) * 2^20); print(norm(s));"
    assert both_ways(qlang(body, POWER), heap=10_000).replace("-0", "0") == "(-1,0)\n1\n"


def test_applying_factors_needs_memory_for_kets_alone():
    body = "print(norm(power(H, 14) * (power(|0>, 14) + power(|1>, 14))) ^ 2);"
    assert both_ways(qlang(body, POWER), heap=8 << 15) == "2\n"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("mat m = H * |00>;", "cannot multiply a 2 by 2 matrix by a 4 by 1 one"),
        ("mat m = H + |0>;", "shapes differ"),
        ("mat s = H * |0>; int k; for (k from 0 to 99) s = s @ s; s = H * s;", "more than 2\\^61"),
        ("print(det(|0>));", "no determinant"),
        ("print(elem(H, 0, 2));", "outside"),
        ("print(1.0 / 0);", "division by zero"),
        ("print(H / C(0.0));", "division by zero"),
        ("print(1 % 0);", "division by zero"),
        ("int a = 12; printq(|a>);", "only the digits"),
    ],
)
def test_a_fault_names_its_line(body, message):
    assert re.match(rf"7\np.ql:3: .*{message}", both_ways(qlang(f"print(7);\n{body}")))


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("float f = 1;", "must be float, not int"),
        ("comp c = 1.0;", "must be comp, not float"),
        ("if (1.0) result = 1;", "must be int"),
        ("print(1 + H);", "int and mat"),
        ("print(H ^ 2);", "mat and int"),
        ("H = X;", "a constant"),
        ("int pi;", "built-in constant"),
        ("int result;", "already declared"),
        ("print([(1, H)]);", "cannot be a mat"),
        ("print([(1, 2)(3)]);", "this row has 1 value"),
        ("result = print(1);", "has no value"),
        ("print(C(1));", "unsigned floats"),
        ("return 1;", "no `return`"),
        ("if (1 == 1) result = 1;", "write `eq`"),
        ("for (k from 0 to 1) result = 1;", "unknown variable `k`"),
        ("continue;", "not inside a loop"),
    ],
)
def test_rejected(body, message):
    with pytest.raises(libcqasm.CqasmError, match=rf"(?s)^p.ql:2:\d+: error: .*{message}"):
        compiled(qlang(body))


@settings(max_examples=25)
@given(data=st.data(), primes=st.lists(st.sampled_from([1, 2, 2, 3]), min_size=1, max_size=3))
def test_products_of_factored_matrices(data, primes):
    def tensor(inner, transpose):
        random = np.random.default_rng(data.draw(st.integers(0, 99)))
        inner = [inner[0] * inner[1], *inner[2:]] if inner[1:] and random.random() < 0.5 else inner
        factors = [random.integers(-2, 3, (random.integers(1, 4), n)) for n in inner]
        factors = [m.T if transpose else m for m in factors]
        texts = ["[" + "".join(f"({', '.join(map(str, r))})" for r in m) + "]" for m in factors]
        return " @ ".join(texts), reduce(np.kron, factors)

    (a, left), (b, right) = tensor(primes, False), tensor(data.draw(st.permutations(primes)), True)
    rows = output(qlang(f"print(({a}) * ({b}));"), optimise=False).splitlines()
    assert [list(map(int, re.findall(r"\((\S+),", row))) for row in rows] == (left @ right).tolist()
