import pickle
from collections import Counter

import numpy as np
import pytest

import libcqasm
import qx
from qx.runtime.settings import STRATEGIES

REPEAT_UNTIL_ONE = """
qubit q[2]; int<8> tries = 0; double seen[2]
again: inc tries
prep q[0]; h q[0]; measure q[0]
print "try", tries
jez q[0].b, again
set seen[1] = (double)tries * 0.5
h q[1]; measure q[1]
"""
FINAL = "qubit q[3]; boolean odd; h q; measure q; set odd = q[0].b ^^ q[1].b; print odd, q.b"


def simulate(body, shots=400, **options):
    return qx.simulate(libcqasm.assemble(f"version 2.0\n{body}"), shots, 5, **options)


@pytest.mark.parametrize("backend", ["auto", "sparse"])
@pytest.mark.parametrize("strategy", [name for name in STRATEGIES if name != "sample"])
def test_a_shots_records_belong_together(strategy, backend):
    if backend == "sparse" and strategy in ("density", "frames"):
        backend = "auto"
    names = ["tries", "seen", "q.b", "q[1].b", "timing.cycles"]
    options = {"memory": True, "outputs": True, "strategy": strategy, "backend": backend}
    result = simulate(REPEAT_UNTIL_ONE, record=names, **options)
    tries, seen, bits, last, cycles = (result.records[name] for name in names)
    assert tries.shape == (400,) and seen.shape == bits.shape == (400, 2)
    assert 1.7 < tries.mean() < 2.3
    assert (seen[:, 1] == tries / 2).all() and bits[:, 0].all() and (bits[:, 1] == last).all()
    assert result.memory == [f"{int(bit)}1" for bit in last]
    assert Counter(result.memory) == result.counts
    assert np.corrcoef(tries, cycles)[0, 1] == pytest.approx(1)
    texts = ["".join(f"try {k + 1}\n" for k in range(n)) for n in tries]
    assert result.outputs == Counter(texts)
    assert (result.output, result.timing["cycles"]) == (texts[0], cycles[0])
    assert result.expectation("ZI") == pytest.approx(1 - 2 * last[-1])


def test_sampled_shots_come_in_no_order_and_keep_their_counts():
    result = simulate(FINAL, 4000, record=["odd", "q.b"], memory=True, outputs=True)
    bits = result.records["q.b"]
    assert "strategy: sample" in result.explanation
    assert (result.records["odd"] == bits[:, 0] ^ bits[:, 1]).all()
    assert abs(np.corrcoef(bits[1:, 2], bits[:-1, 2])[0, 1]) < 0.1
    assert result.counts == simulate(FINAL, 4000).counts
    assert sorted(result.outputs.values()) == sorted(result.counts.values())


@pytest.mark.parametrize(
    ("declaration", "value", "dtype"),
    [
        ("int<8> v = -3", -3, np.int64),
        ("uint<64> v = 18446744073709551615u", 2**64 - 1, np.uint64),
        ("fixed<4,4> v = -1.25", -1.25, np.float64),
        ("fixed<8,-2> v = (fixed<8,-2>)-12", -12, np.int64),
        ("float v = (float)0.5", 0.5, np.float64),
        ("boolean v = true", True, np.bool_),
    ],
)
def test_each_type_keeps_its_value(declaration, value, dtype):
    values = simulate(declaration, 3, record="V").records["V"]
    assert values.dtype == dtype and values.tolist() == [value] * 3


def test_nothing_is_kept_unless_asked_for():
    result = simulate(REPEAT_UNTIL_ONE)
    assert (result.records, result.memory, result.outputs) == ({}, None, None)


def test_long_outputs_are_counted_whole():
    body = "qubit q; h q; measure q; let n = 300; more: print n; dec n; jnz n, more; print q.b"
    result = simulate(body, 50, outputs=True)
    start = "".join(f"{n}\n" for n in range(300, 0, -1))
    assert result.outputs == {f"{start}{bit}\n": n for bit, n in result.counts.items()}
    assert result.output in result.outputs


def test_a_copy_has_the_records():
    result = simulate(REPEAT_UNTIL_ONE, record="tries", memory=True, outputs=True)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.memory, copy.outputs) == (result.memory, result.outputs)
    assert (copy.records["tries"] == result.records["tries"]).all()


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("trys", "did you mean `tries`"),
        ("q", "did you mean `q.b`"),
        ("tries.b", "did you mean `tries`"),
        ("seen[2]", "its indices are 0 to 1"),
        ("timing.cycle", "timing.cycles"),
        ("", "no `` to record"),
    ],
)
def test_a_wrong_name_is_refused(name, message):
    with pytest.raises(ValueError, match=message):
        simulate(REPEAT_UNTIL_ONE, record=[name])


def test_what_cannot_be_kept_is_refused_at_once():
    with pytest.raises(qx.RunError, match="recording 1,000,000,000,000,000 shots"):
        simulate(REPEAT_UNTIL_ONE, 10**15, record="tries")
    with pytest.raises(qx.RunError, match=r":2:.*prints the quantum state"):
        simulate("qubit q; print q", outputs=True)
    with pytest.raises(qx.RunError, match="`sample` cannot run this program, since"):
        simulate(REPEAT_UNTIL_ONE, strategy="sample")


@pytest.mark.parametrize("declaration", ["double a[3]", "double a[3] = {7.0, 8.0, 9.0}"])
def test_an_input_can_be_an_array(declaration):
    def final(**inputs):
        return simulate(declaration, 1, inputs=inputs, record="a").records["a"][0].tolist()

    assert final(a=[1, 2.5, 3]) == final(a=np.array([1, 2.5, 3])) == [1, 2.5, 3]
    assert final(**{"a[1]": 4}) == ([7, 4, 9] if "=" in declaration else [0, 4, 0])
    for wrong in ([1, 2], 1.0, np.ones((3, 2)), ["1", 2, 3]):
        with pytest.raises(ValueError, match="`a`"):
            final(a=wrong)
