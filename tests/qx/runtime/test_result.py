import json
from functools import reduce

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import libcqasm
import qx
from tests.oracles import circuits
from tests.support import cqasm, run


@pytest.mark.parametrize("idle", [0, 9])
@settings(max_examples=20)
@given(
    circuit=st.lists(circuits.steps(3, collapses=False), max_size=12),
    paulis=st.text("IXYZ", min_size=3, max_size=3),
)
def test_expectation(idle, circuit, paulis):
    result, exact = run(circuits.program(3, circuit, idle)), circuits.exact_vector(3, circuit)
    held = result.state_vector()
    observable = reduce(np.kron, (circuits.PAULI.get(p.lower(), np.eye(2)) for p in paulis))
    assert result.expectation("I" * idle + paulis) == pytest.approx(
        np.vdot(exact, observable @ exact).real, abs=1e-12
    )
    for vector in (held, result.state_vector()):
        np.testing.assert_allclose(vector[:8], exact, atol=1e-12)


@pytest.mark.parametrize("paulis", ["X", "XAZ", "XYZZ"])
def test_a_bad_observable(paulis):
    with pytest.raises(ValueError, match="3 qubits"):
        run("qubit q[3]").expectation(paulis)


PROGRAM = """double theta = 0.1; int<8> n; boolean go; fixed<4,2> f = 1; uint<64> big
let twice = 2.0 * theta; qubit q; c-x go, q; measure q"""


def test_inputs_replace_defaults_and_values_are_read_back():
    inputs = {"THETA": np.float32(0.5), "n": -3, "go": True, "f": 0.3, "big": 2**64 - 1}
    result = run(PROGRAM, inputs=inputs, strict=True, shots=3)
    assert result.counts == {"1": 3}
    assert result.values == {
        "theta": 0.5,
        "n": -3,
        "go": True,
        "f": 0.25,
        "big": 2**64 - 1,
        "twice": 1.0,
    }
    assert run(PROGRAM).values["twice"] == 0.2


def test_an_input_reaches_every_shot():
    body = "double t; qubit q[2]; h q[0]; measure q[0]; c-rx q[0].b, q[1], t; measure q"
    assert set(run(body, inputs={"t": np.pi}, shots=200).counts) == {"00", "11"}


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"tehta": 1}, "did you mean `theta`"),
        ({"q": 1}, "no scalar"),
        ({"n": 128}, "cannot be 128"),
        ({"n": 1.5}, "cannot be 1.5"),
        ({"f": float("nan")}, "cannot be nan"),
        ({"theta": "1"}, "cannot be '1'"),
        ({"twice": 1}, "computes it before it is read"),
    ],
)
def test_a_bad_input(inputs, message):
    with pytest.raises(ValueError, match=message):
        run(PROGRAM, inputs=inputs)


def test_inputs_from_the_command_line(tmp_path):
    path = tmp_path / "p.cq"
    path.write_text(f"version 2.0\n{PROGRAM}")
    done = cqasm("simulate", path, "--set", "n=0x10", "--set", "theta=inf", "--values", "--json")
    assert '"values": {"theta": "inf", "n": 16,' in done.stdout
    assert [cqasm("simulate", path, "--set", bad).returncode for bad in ("m=1", "n")] == [2, 2]


def test_a_notebook_shows_the_output_and_the_histogram():
    html = run('qubit q; x q; measure q; print "<b>"', shots=7)._repr_html_()
    assert "&lt;b&gt;" in html and "7 shots" in html and "100.00%" in html


def test_the_public_names():
    assert qx.__all__ == ["Estimate", "Result", "RunError", "estimate", "probabilities", "simulate"]
    classes = ["CqasmError", "Diagnostic", "Limits", "Program"]
    assert libcqasm.__all__ == [*classes, "assemble", "assemble_file"]


@pytest.mark.parametrize(
    ("body", "printed"),
    [
        ("int<8> n; jmp go; f: set n = 0; ret; go: print n; call f; print n", "5 0"),
        ("int<8> n; qubit q; if q.b goto end; set n = 1; end: print n", "1"),
        ("jmp go; go:; int<8> n = 2; print n", "5"),
        ("jmp go; go:; let n = 2; print n", "5"),
        ("int<8> n; print (>>1)n", "2.5"),
    ],
)
def test_an_input_replaces_only_a_default(body, printed):
    assert run(body, inputs={"n": 5}).output.split() == printed.split()


def test_no_error_model_may_be_given_as_none():
    assert run("qubit q; x q; measure q", error_model=None).counts == {"1": 1}


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("qubit q[2]; h q[0]; cnot q[0], q[1]", {"00": 0.5, "11": 0.5}),
        ("qubit q[40]; x q[1]", {f"{2:040b}": 1}),
        ("qubit q; measure q", None),
        ("print 1", None),
    ],
)
def test_json_has_the_final_probabilities_if_nothing_was_measured(body, expected, tmp_path):
    (tmp_path / "p.cq").write_text(f"version 2.0; {body}")
    document = json.loads(cqasm("simulate", tmp_path / "p.cq", "--json", "--shots", 3).stdout)
    assert document.get("final_probabilities") == (expected and pytest.approx(expected))


def test_json_has_as_many_final_probabilities_as_the_histogram(tmp_path):
    (tmp_path / "p.cq").write_text("version 2.0; qubit q[7]; h q[0:4]; ry q[5:6], 0.5")
    shown = json.loads(cqasm("simulate", tmp_path / "p.cq", "--json").stdout)["final_probabilities"]
    assert shown == pytest.approx({f"{k:07b}": np.cos(0.25) ** 4 / 32 for k in range(32)})


@settings(max_examples=25)
@given(
    circuit=st.lists(circuits.steps(4, collapses=False), max_size=14),
    paulis=st.text("IXYZ", min_size=4, max_size=4),
)
def test_expectation_in_a_sparse_state(circuit, paulis):
    result = run(circuits.program(4, circuit, 0), backend="sparse")
    exact = circuits.exact_vector(4, circuit)
    observable = reduce(np.kron, (circuits.PAULI.get(p.lower(), np.eye(2)) for p in paulis))
    mean = np.vdot(exact, observable @ exact).real
    assert result.expectation(paulis) == pytest.approx(mean, abs=1e-12)
    np.testing.assert_allclose(result.state_vector(), exact, atol=1e-12)


def test_a_wide_product_does_not_fill_a_sparse_state():
    body = "qubit q[80]; h q[0]; for k = [1:79] { cnot q[k - 1], q[k] }; rz q[79], 0.4"
    observable = {"X" * 80: 1, "Y" + "X" * 79: 10}
    mean = np.cos(0.4) + 10 * np.sin(0.4)
    assert run(body).expectation(observable) == pytest.approx(mean)
    noise = {"device": {"gates": [{"name": "cnot", "pauli": {"IZ": 0.01}}]}}
    for gates, contrast in ((None, 1), (noise, 0.98**79)):
        program = libcqasm.assemble(f"version 2.0\n{body}", gates=gates)
        found = qx.estimate(program, observable, shots=300, seed=1)
        assert found.value == pytest.approx(contrast * mean, abs=1e-9 + 4 * found.standard_error)
