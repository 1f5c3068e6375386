import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from qx.kernels.reordering import reorder
from qx.kernels.tiling import Tiling

permutations = st.integers(0, 12).flatmap(lambda width: st.permutations(range(width)))


@settings(derandomize=True, deadline=None, database=None)
@given(permutations, st.sampled_from([Tiling(4, 2), Tiling(7, 4), Tiling(15, 6)]))
def test_each_bit_reaches_its_destination(destinations, tiling):
    indices = np.arange(1 << len(destinations))
    state = indices.astype(complex)
    reorder(state, destinations, tiling, threads=2)
    moved = sum(((indices >> bit & 1) << to for bit, to in enumerate(destinations)), 0 * indices)
    assert np.array_equal(state[moved], indices)
