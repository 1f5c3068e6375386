"""Programs, results and errors travel between processes."""

import copy
import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest

import libcqasm
import qx
from tests.support import run


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


def chain(width, first="ry q[0], 1"):
    return f"qubit q[{width}]; {first}; for k = [1:{width - 1}] {{ cnot q[k - 1], q[k] }}; "


CLASSICAL = "let n = 3 * 2; fixed<4,4> f = 1.5; push n; pop n; print n + n + 1; "
FEEDBACK = "measure q[0]; c-h q[0].b, q[1]"


@pytest.mark.parametrize("duplicate", [through_pickle, copy.copy, copy.deepcopy])
@pytest.mark.parametrize(
    ("body", "options"),
    [
        (chain(3), {}),
        (chain(3) + "measure q[0]", {"shots": 500}),
        (chain(12) + FEEDBACK, {"shots": 9, "error_model": "decoherence:90,90"}),
        (chain(18), {"backend": "dense", "precision": "single"}),
        (chain(5) + FEEDBACK, {"backend": "sparse", "shots": 4}),
        (chain(5, "h q[0]"), {"backend": "stabilizer"}),
    ],
)
def test_a_copy_answers_as_the_result_does(duplicate, body, options):
    if options.get("backend") == "stabilizer":
        pytest.importorskip("stim")
    result = run(CLASSICAL + body, **options)
    twin = duplicate(duplicate(result))
    for name in ("shots", "seed", "qubits", "output", "timing", "backend", "counts", "values"):
        assert getattr(twin, name) == getattr(result, name)
    np.testing.assert_array_equal(twin.state_vector(), result.state_vector())
    observable = "X" * len(result.qubits)
    assert twin.expectation(observable) == pytest.approx(result.expectation(observable))
    assert (repr(twin), twin._repr_html_()) == (repr(result), result._repr_html_())


@pytest.mark.parametrize(
    ("body", "most"),
    [
        (chain(2) + "int<64> heap[1000000]; measure q", 4_000),
        ("qubit q[2]\n" + "h q[0]; cnot q[0], q[1]\n" * 2000, 4_000),
        (chain(60), 20_000),
        (chain(14), (16 << 14) + 5_000),
    ],
    ids=["large memory", "long program", "sparse", "dense"],
)
def test_a_pickle_is_as_large_as_what_the_result_holds(body, most):
    assert len(pickle.dumps(run(CLASSICAL + body, shots=1000))) < most


def test_a_copied_program_keeps_its_temporaries_out_of_the_values():
    program = libcqasm.assemble(f"version 2.0; {CLASSICAL}")
    assert qx.simulate(through_pickle(program)).values == {"n": 6, "f": 1.5}


def test_results_and_errors_come_back_from_a_worker_process():
    works = libcqasm.assemble("version 2.0; qubit q[2]; x q[1]; measure q")
    fails = libcqasm.assemble('version 2.0; print 1; error "no"')
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert pool.submit(qx.simulate, works, 10).result().counts == {"10": 10}
        failure = pool.submit(qx.simulate, fails).exception()
    assert isinstance(failure, qx.RunError)
    assert (failure.diagnostics[0].message, failure.output) == ("no", "1\nno\n")
