"""What compiled code costs in cycles, and what the optimiser's attempts cost in steps."""

import pytest

import libcqasm
import qx
from libcqasm.compiler.optimiser import specialise
from tests.libcqasm.compiler.compiling import both_ways, compiled, gates, quark


def cycles(body, before="", **options):
    return qx.simulate(libcqasm.assemble(compiled(quark(body, before), **options))).timing["cycles"]


def cycles_a_pass(statement, before="", start="", passes=400, **options):
    """The cost of the passes that a loop gains when it is made twice as long."""
    short, long = (
        cycles(f"{start} for int k in [:{n}]: {statement}", before, **options)
        for n in (passes, 2 * passes)
    )
    return (long - short) / passes


GLOBALS = """int[] g; int[][] rows = int[][2]; string s;
def int square: int k { return k * k; }
def int size: { return len(g) + len(rows[1]); }
def int[] pushed: int[] items, int k { return items & [k]; }
def void add: int k { g = g & [k]; }"""


@pytest.mark.parametrize(
    "statement",
    [
        "g &= [square(k)];",
        "add(k);",
        "g = g & [size()] & [k];",
        "g = pushed(g, k);",
        's = s & ("a" if size() > k else "bc");',
        "rows[1] &= [size()];",
        "rows[k & 1] = pushed(rows[k & 1], k);",
        "rows[1] = pushed(pushed(rows[1], size()), k);",
        "rows[1] = rows[1] & [k] & [k];",
        "rows[k & 1] = rows[k & 1] & [square(k)];",
    ],
)
@pytest.mark.parametrize("optimise", [True, False], ids=["O1", "O0"])
def test_appending_does_not_copy(statement, optimise):
    # Copying costs at least three cycles for each of the 1,000 items that are there by then.
    assert cycles_a_pass(statement, GLOBALS, passes=1000, optimise=optimise) < 400


def test_appending_keeps_the_array_as_it_was_before_the_call():
    before = """int[] g = [1]; int[][] rows = [[1]]; int later: int k;
    def int early: { rows[0] &= [later(2)]; return 3; }
    def int later: int k { g &= [7]; rows[0] &= [7]; return k; }"""
    body = "g &= [early()]; rows[0] = rows[0] & [later(4)]; print(g, rows);"
    assert both_ways(quark(body, before)) == "[1, 3, 7][[1, 2, 4]]\n"


@pytest.mark.parametrize(
    ("statement", "most"),
    [
        ("v[k] = k;", 5),
        ("v[k] += v[k] * v[k];", 8),
        ("if k > 0 and v[k - 1] > 5 or k == 3: v[0] = k;", 11),
        ("v[0] = k mod 7;", 5),
        ("v &= [k];", 15),
    ],
)
def test_cycles_of_a_pass(statement, most):
    assert cycles_a_pass(statement, start="int[] v = int[1000];") <= most


FIB = "def int fib: int n { if n < 2: return n; return fib(n - 1) + fib(n - 2); }"


@pytest.mark.parametrize(
    "body",
    [
        "for int k in [:100000]: rot_X(q, 0.001, k mod 3);",
        "pauli_X(q, fib(30) mod 3);",
        "for int j in [:900]: for int k in [:900]: pauli_X(q, (j + k) mod 3);",
        "int n = 1; while n != 0: { n = n * 5 mod 1000003; pauli_X(q, n mod 3); }",
    ],
)
def test_a_hopeless_attempt_ends_early(body, monkeypatch):
    steps, whole = [], specialise.Specialiser.specialise

    def counted(self):
        module = whole(self)
        steps.append(self.steps)
        return module

    monkeypatch.setattr(specialise.Specialiser, "specialise", counted)
    monkeypatch.setattr(specialise, "PATIENCE", 5000)
    compiled(quark(f"qreg q = <| 3, 0 |>; {body}", FIB))
    assert sum(steps) < 6 * specialise.PATIENCE


def test_an_attempt_that_is_forecast_to_fit_goes_on(monkeypatch):
    monkeypatch.setattr(specialise, "PATIENCE", 2000)
    body = "qreg q = <| 40, 0 |>; for int j in [:40]: for int k in [j + 1:40]: cnot(q, j, k);"
    assert len(gates(quark(body))) == 40 * 39 // 2
