import threading

import pytest

from qx.kernels.workers import share


@pytest.mark.parametrize("threads", [1, 2, 5])
def test_the_pieces_do_not_depend_on_the_threads(threads):
    pieces = []
    share(lambda *piece: pieces.append(piece), 10, 3, threads)
    assert sorted(pieces) == [(0, 3), (3, 6), (6, 9), (9, 10)]


def test_an_error_in_another_thread_reaches_the_caller():
    caller, both_at_work = threading.current_thread(), threading.Barrier(2, timeout=30)

    def task(first, stop):
        both_at_work.wait()
        if threading.current_thread() is not caller:
            raise ValueError("from the pool")

    with pytest.raises(ValueError, match="from the pool"):
        share(task, 2, 1, threads=2)
