"""`qx.estimate` against the NumPy oracle, and its gradients against finite differences."""

import json
import math
import random
from functools import reduce

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from qx.kernels.gate_batch import Gates
from qx.machine import floating_point
from qx.runtime.observables import PauliSum
from qx.runtime.variational import adjoint
from qx.states.vector import VectorState
from tests.oracles.reference_state import ReferenceState

PAULIS = {"I": [[1, 0], [0, 1]], "X": [[0, 1], [1, 0]], "Y": [[0, -1j], [1j, 0]]}
PAULIS["Z"] = [[1, 0], [0, -1]]
SEEDS = st.integers(0, 2**32)
quick = settings(max_examples=40, deadline=None, derandomize=True)


def assemble(text, **options):
    return libcqasm.assemble(f"version 2.0\n{text}\n", **options)


def matrix_of(word):
    return reduce(np.kron, (np.array(PAULIS[letter], complex) for letter in word.upper()))


def random_sum(draw, width):
    return {"".join(draw.choices("IXYZ", k=width)): draw.uniform(-1, 1) for _ in range(12)}


def oracle_mean(vector, terms):
    width, total = len(vector).bit_length() - 1, 0
    for word, weight in terms.items():
        image = vector.reshape([2] * width)
        for axis, letter in enumerate(word):
            image = np.moveaxis(np.tensordot(matrix_of(letter), image, (1, axis)), 0, axis)
        total += weight * np.vdot(vector, image).real
    return total


def rotation(word, angle):
    return math.cos(angle / 2) * np.eye(2 ** len(word)) - 1j * math.sin(angle / 2) * matrix_of(word)


def phase(angle):
    return np.diag([1, np.exp(1j * angle)])


# Each gate's qubits, angles and matrix.
GATES = {
    "h": (1, 0, lambda: (matrix_of("X") + matrix_of("Z")) / math.sqrt(2)),
    "t": (1, 0, lambda: phase(math.pi / 4)),
    "cnot": (2, 0, lambda: np.eye(4)[[0, 1, 3, 2]]),
    "swap": (2, 0, lambda: np.eye(4)[[0, 2, 1, 3]]),
    "rx": (1, 1, lambda a: rotation("X", a)),
    "ry": (1, 1, lambda a: rotation("Y", a)),
    "rz": (1, 1, phase),
    "r": (1, 3, lambda a, b, c: phase(b) @ rotation("Y", a) @ phase(c)),
    "cr": (2, 1, lambda a: np.diag([1, 1, 1, np.exp(1j * a)])),
    "rxx": (2, 1, lambda a: rotation("XX", a)),
    "ryy": (2, 1, lambda a: rotation("YY", a)),
    "rzz": (2, 1, lambda a: rotation("ZZ", a)),
}


def random_circuit(draw, width):
    """A program whose gates share five angles, and the function that gives the oracle's state."""
    lines, gates = [f"qubit q[{width}]", "double t[5]", "prep_z q"], []
    for _ in range(25):
        name = draw.choice([name for name, gate in GATES.items() if gate[0] <= width])
        size, count, matrix = GATES[name]
        qubits = draw.sample(range(width), min(size + draw.choice([0, 0, 1, 2]), width))
        controls, targets, angles = qubits[size:], qubits[:size], draw.choices(range(5), k=count)
        operands = [f"q[{k}].q" for k in controls] + [f"q[{k}]" for k in targets]
        operands += [f"t[{k}]" for k in angles]
        lines.append(f"{'c-' * len(controls)}{name} {', '.join(operands)}")
        gates.append((matrix, angles, targets, controls))

    def vector(values):
        state = ReferenceState(width)
        for matrix, angles, targets, controls in gates:
            state.apply(Gates.one(matrix(*values[angles]), targets, controls))
        return state.vector()

    return assemble("\n".join(lines)), vector


def differences(function, point, step=1e-6):
    shifts = np.eye(len(point)) * step
    return [(function(point + shift) - function(point - shift)) / (2 * step) for shift in shifts]


def check_gradient(program, terms, point, tolerance=1e-7, step=1e-6, **options):
    def mean(values):
        return qx.estimate(program, terms, inputs={"t": values}, **options).value

    point = np.array(point)
    found = qx.estimate(program, terms, inputs={"t": point}, gradient=True, **options)
    assert found.value == pytest.approx(mean(point), abs=1e-12)
    assert found.gradient["t"] == pytest.approx(differences(mean, point, step), abs=tolerance)
    assert abs(found.gradient["t"]).max() > 1e-3


@quick
@given(SEEDS, st.integers(1, 12))
def test_values_and_gradients_of_random_circuits(seed, width):
    draw = random.Random(seed)
    (program, vector), terms = random_circuit(draw, width), random_sum(draw, width)
    point = np.array([draw.uniform(-4, 4) for _ in range(5)])
    expected = pytest.approx(oracle_mean(vector(point), terms), abs=1e-12)
    assert qx.estimate(program, terms, inputs={"t": point}).value == expected
    found = qx.estimate(program, terms, inputs={"t": point}, gradient=True)
    assert (found.value, found.standard_error) == (expected, 0.0)
    result = qx.simulate(program, inputs={"t": point})
    assert result.expectation(terms) == expected
    assert sum(weight * result.expectation(word) for word, weight in terms.items()) == expected
    slopes = differences(lambda values: oracle_mean(vector(values), terms), point)
    assert found.gradient["t"] == pytest.approx(slopes, abs=1e-7)


@quick
@given(SEEDS, st.integers(1, 9))
def test_sums_on_random_vectors(seed, width):
    vector = np.random.default_rng(seed).normal(size=2 << width).view(complex)
    vector, terms = vector / np.linalg.norm(vector), random_sum(random.Random(seed), width)
    found = PauliSum.read(terms, width).mean(VectorState.of(vector))
    assert found == pytest.approx(oracle_mean(vector, terms), abs=1e-12)


def test_a_state_too_wide_for_the_cache():
    draw = random.Random(1)
    (program, vector), terms = random_circuit(draw, 17), {"I" * 14 + "ZXZ": 1, "Z" * 17: 0.5}
    point = np.array([0.3, 1.1, -0.7, 2.0, 0.9])
    for gradient in (False, True):
        found = qx.estimate(program, terms, inputs={"t": point}, gradient=gradient)
        assert found.value == pytest.approx(oracle_mean(vector(point), terms), abs=1e-12)


UNARY = ["neg", "abs", "sqrt", "exp", "ln", "sin", "cos", "tan", "asin", "acos", "atan"]
BINARY = ["add", "sub", "mul", "div", "mod", "min", "max", "pow", "log"]
STEPS = ["floor", "ceil", "round"]
ARITHMETIC = [
    *(f"{name} t[0] -> a" for name in [*UNARY, "rcp", "sq", "mov"]),
    *(f"{name} t[{k}], t[{1 - k}] -> a" for name in BINARY for k in (0, 1)),
    *(f"mul t[0], 9.0 -> a; {name} a -> a; mul a, t[1] -> a" for name in STEPS),
    "idiv t[1], t[0] -> a; mul a, t[0] -> a",
    "neg t[0] -> a; abs a -> a",
    "neg t[0] -> a; pow a, 3.0 -> a",
    "mov t[0] -> a; inc a; mul a, a -> a; dec a; div t[1], a -> a",
    "set a = t[0] < t[1] ? t[0] * t[1] : t[1]",
    "set a = t[0] > t[1] ? t[0] : t[1] * t[1]",
    "push t[0]; push t[1]; push 2.0; pop a; pop b; mul a, b -> a; pop b; div a, b -> a",
    "mov t[0] -> a; mov t[1] -> b; mul a, b -> b | mov b -> a; sub a, b -> a",
    "double v[3]; int<64> k = 1; set v[k] = t[k] * t[k - 1]; set v[k + 1] = v[k]; set a = v[2]",
    "int<64> k = 0\nagain: set a = sin(a + t[k % 2]); rz q, a; rx q, a; inc k; jlt k, 200, again",
    "mov t[0] -> a; call f; call f; jmp end\nf: set a = a * t[1]; rx q, a; ret\nend:",
    "mov t[0] -> a; mov 0.5 -> a; rx q, t[1]",
    "set a = sqrt(t[0] - 0.3); mov t[1] -> a",
    "int<64> k = (int<64>)(t[0] * 10.0); wait k; print k; mov t[0] -> a",
]
HEAD = "qubit q; double t[2]; double a = 0.0; double b = 0.0; rx q, 0.4\n"
MIXED = {"X": 0.7, "Y": -0.4, "Z": 0.5}


def test_every_floating_point_operation_is_covered():
    rest = ["idiv", "convert", "from_fixed"]
    assert sorted([*UNARY, *BINARY, *STEPS, *rest]) == sorted(floating_point.NAMES)


@pytest.mark.filterwarnings("ignore:the derivative by")
@pytest.mark.parametrize("lines", ARITHMETIC)
def test_gradients_follow_the_arithmetic(lines):
    check_gradient(assemble(f"{HEAD}{lines}\nry q, a"), MIXED, [0.3, 0.8], tolerance=1e-6)


def test_strict_runs_and_single_floats():
    check_gradient(assemble(f"{HEAD}ry q, t[0] * t[1]"), MIXED, [0.3, 0.8], strict=True)
    program = assemble("qubit q; float t[2]; float f = (float)(t[0] * t[1]); ry q, f * f")
    check_gradient(program, MIXED, [0.75, 0.875], tolerance=1e-4, step=2**-8)


def test_bodies_and_macros(tmp_path):
    body = "cnot q0, q1; rz q1, 2 * angle; ry q0, sin(angle)"
    gates = {"gates": {"mix": {"qubits": 2, "parameters": ["angle"], "body": body}}}
    (tmp_path / "gates.json").write_text(json.dumps(gates))
    text = "qubit q[3]; double t[2]; h q\ndef both(x) { mix q[0], q[1], x; ry q, x / 2 }\n"
    text += "both t[0]; c-mix q[2].q, q[1], q[0], t[1]"
    program = assemble(text, gates=str(tmp_path / "gates.json"))
    check_gradient(program, random_sum(random.Random(1), 3), [0.3, 0.8])


def test_more_gates_than_the_queue_holds():
    text = "qubit q; double t[2]\n.turns(12000)\nry q, t[0] / 9000; rz q, t[1] / 9000"
    check_gradient(assemble(text), MIXED, [0.3, 0.8], tolerance=1e-6, step=1e-4)


def test_the_gradient_has_the_shape_of_each_input():
    text = "qubit q; double a = 9.0; double v[2] = {1.0, 2.0}; double w[3]; double one[1]\n"
    program = assemble(text + "int<8> n; ry q, a + 2 * v[0] + 3 * v[1] + 4 * w[1] + n * one[0]")
    inputs = {"a": 0.5, "v": (0.0, 0.0), "w[1]": 0, "one": [0.0], "n": 5}
    found = qx.estimate(program, "X", inputs=inputs, gradient=True).gradient
    assert list(found) == ["a", "v", "w[1]", "one"]
    assert [np.shape(slope) for slope in found.values()] == [(), (2,), (), (1,)]
    assert np.hstack(list(found.values())) == pytest.approx(np.arange(1, 6) * math.cos(0.5))
    assert list(qx.estimate(program, "X", inputs=inputs, gradient=["v"]).gradient) == ["v"]
    assert qx.estimate(program, "X", inputs=inputs).gradient == {}


@pytest.mark.parametrize(
    ("lines", "options"),
    [
        ("measure q[0]", {}),
        ("measure_x q[0]", {}),
        ("measure q[0]; h q[0]", {}),
        ("prep_z q[0]; rx q[0], t[0]", {}),
        ("measure q[0]; c-ry q[0].b, q[1], t[0] * t[1]", {}),
        ("rx q[0], 1000 * t[0]", {"error_model": "depolarizing_channel:0.05", "step": 1e-8}),
        ("", {"backend": "sparse"}),
    ],
)
def test_measurements_feedback_and_noise(lines, options):
    program = assemble(f"qubit q[2]; double t[2]; ry q, t; cnot q[0], q[1]; rx q, 0.4\n{lines}")
    terms = {a + b: math.cos(ord(a) + 3 * ord(b)) for a in "IXYZ" for b in "IXYZ"}
    check_gradient(program, terms, [0.3, 0.8], 1e-4 if "step" in options else 1e-7, **options)
    if not options:
        inputs = {"t": [0.3, 0.8]}
        mixed = qx.estimate(program, terms, inputs=inputs, backend="density").value
        assert qx.estimate(program, terms, inputs=inputs).value == pytest.approx(mixed, abs=1e-12)


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("fixed<4,20> f = (fixed<4,20>)t[0]\nry q, t[1] + (double)(f + f)", r":3:.*rounded here"),
        ("ry q, sqrt(t[0] - 0.3)", r"no finite derivative by `t\[0\]`"),
        ("ry q, floor(t[0]); measure q; h q", "rounds a real number"),
        ("rand a; ry q, a * t[0]", "a random number"),
        ('ry q, t[0]; error "no"', "error: no"),
    ],
)
def test_refusals(lines, message):
    with pytest.raises(qx.RunError, match=message):
        qx.estimate(assemble(HEAD + lines), MIXED, inputs={"t": [0.3, 0.8]}, gradient=True)


@pytest.mark.parametrize("lines", ["ry q, floor(t[1])", "c-x t[1] > 0.5, q", "wait (int<8>)t[1]"])
def test_a_zero_that_comes_from_a_step_is_not_silent(lines):
    program = assemble(f"{HEAD}ry q, t[0]; {lines}")
    with pytest.warns(UserWarning, match=r"by `t\[1\]` is 0"):
        found = qx.estimate(program, MIXED, inputs={"t": [0.3, 0.8]}, gradient=True)
    assert found.gradient["t"][1] == 0


@pytest.mark.parametrize(
    ("inputs", "gradient", "message"),
    [
        ({"n": 1}, True, "needs a `double`"),
        ({"n": 1}, "n", "has no derivative"),
        ({"n": 1}, ["t"], "needs a value"),
        ({"t": [1, 2], "t[0]": 3}, True, "overlaps"),
    ],
)
def test_inputs_without_a_derivative(inputs, gradient, message):
    with pytest.raises(ValueError, match=message):
        qx.estimate(assemble(HEAD + "int<8> n"), "Z", inputs=inputs, gradient=gradient)


@pytest.mark.parametrize("lines", ["mul a, t[0] -> a", "rx q, t[0]"])
def test_an_endless_loop_meets_a_limit(lines, monkeypatch):
    monkeypatch.setattr(adjoint, "MAX_NODES", 5000)
    monkeypatch.setattr(adjoint, "MAX_GATES", 5000)
    program = assemble(f"{HEAD}again: {lines}; jmp again")
    with pytest.raises(qx.RunError, match="at most 5,000"):
        qx.estimate(program, "Z", inputs={"t": [0.3, 0.8]}, gradient=True)


@pytest.mark.parametrize(
    "terms",
    [{"X": 1, "ZZZ": 1}, {"X ": 1}, {"XÉ": 1}, {3: 1}, {"XX": 1j}, {"XX": "1"}, {"XX": 10**400}],
)
def test_bad_observables(terms):
    with pytest.raises(ValueError, match=r"an observable has|must be a real number"):
        qx.estimate(assemble("qubit q[2]"), terms)
