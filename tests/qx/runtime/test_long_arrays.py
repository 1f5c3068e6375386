"""A long array counts only as far as the shots reach into it."""

import pytest

import libcqasm
import qx
from tests.libcqasm.compiler.compiling import compiled, quark


def storing_at(index, size=50_000_000):
    """One shot in eight stores at the index, and all others at 0."""
    return libcqasm.assemble(
        f"""version 2.0; qubit q[3]; int<64> long[{size}]; int<64> k = 0; print "start"
        ry q[0], 1.5; h q[1]; h q[2]; measure q; c-c-c-mov q[0].b, q[1].b, q[2].b, {index} -> k
        set long[k] = k + 1; c-x long[k] > 1, q[0]; measure q[0]; print long[k]"""
    )


@pytest.mark.parametrize("index", [1, 511, 512, 5000, 98_303, 98_304, 49_999_999])
def test_the_results_are_those_of_the_whole_array(index):
    result = qx.simulate(storing_at(index), 40, seed=3, outputs=True)
    assert set(result.outputs) == {"start\n1\n", f"start\n{index + 1}\n"}
    assert result.counts == qx.simulate(storing_at(1, size=2), 40, seed=3, outputs=True).counts
    assert result.output.count("start") == 1
    assert ("too large to copy" in result.explanation) == (index >= 98_304)


@pytest.mark.parametrize("index", [-1, 50_000_000])
def test_a_bad_index_is_reported_against_the_declared_size(index):
    with pytest.raises(qx.RunError, match=f"index {index} is outside `long`") as failure:
        qx.simulate(storing_at(index), 40, seed=3)
    assert "its indices are 0 to 49999999" in str(failure.value)
    assert failure.value.output.count("start") == 1


def test_exact_answers_reach_beyond_the_first_room():
    assert set(qx.probabilities(storing_at(5000), record="k")) == {0, 5000}


def test_constant_indices_records_and_inputs_may_name_any_element():
    program = libcqasm.assemble(
        "version 2.0; qubit q; int<64> long[300000]; int<64> k; h q; measure q\n"
        "set k = long[600] + (int<64>)q.b; set long[2000] = k"
    )
    assert set(qx.simulate(program, 50, seed=1, record="k").records["k"]) == {0, 1}
    result = qx.simulate(program, 50, seed=1, record="long[2000]", inputs={"long[600]": 5})
    assert set(result.records["long[2000]"]) == {5, 6}


def test_the_shots_of_a_quark_program_with_arrays_share_their_work():
    body = """qreg q = <| 3, 0 |>; int[] r; hadamard(q);
    for int k in [:3]: { r &= [q ? k]; if r[k] == 1: rot_X(q, 1.0, 2); } print(r);"""
    program = libcqasm.assemble(compiled(quark(body)))
    assert "strategy: branch" in qx.simulate(program, 5000, seed=1).explanation


def test_amplitudes_can_be_read_into_a_heap_that_must_grow():
    body = "qreg q = <| 9, 0 |>; hadamard(q); int[] r = [1]; r &= r; print(r, q);"
    program = libcqasm.assemble(compiled(quark(body), optimise=False))
    assert qx.simulate(program, 16, seed=1).output == qx.simulate(program, seed=1).output
