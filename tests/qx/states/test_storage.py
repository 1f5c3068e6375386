import numpy as np
import pytest

from qx.states.base import StateError
from qx.states.product.storage import Storage


@pytest.mark.parametrize("is_viewed", [False, True])
def test_resizing_keeps_the_amplitudes(is_viewed):
    storage, views = Storage(np.arange(4, dtype=complex)), []
    for size in (8, 1 << 18, 1 << 22, 1 << 21, 16, 1 << 19, 4):
        if is_viewed:
            views.append(storage.amplitudes[:4])
        storage.resize(size)
        assert len(storage.amplitudes) == size
        assert all(view.tolist() == [0, 1, 2, 3] for view in [storage.amplitudes[:4], *views])


def test_a_refusal_by_the_system_is_a_state_error():
    storage = Storage(np.ones(1, complex))
    storage.resize(1 << 18)
    with pytest.raises(StateError, match="1 EiB"):
        storage.resize(1 << 56)
    assert len(storage.amplitudes) == 1 << 18
