"""A bit that a bundle both measures and flips is an error when the conditions allow both."""

import pytest

import qx
from tests.support import run


@pytest.mark.parametrize(
    "bundle",
    ["c-measure c, q | not q.b", "c-not c, q.b | measure q", "c-measure_all c | not q.b"],
)
def test_a_conditional_second_write_to_a_bit(bundle):
    program = "qubit q; x q; boolean c = {}\n" + bundle + "\nprint q.b"
    assert run(program.format("false")).output == "1\n"
    with pytest.raises(qx.RunError, match=r":3:\d+: error: this bundle writes `q` twice"):
        run(program.format("true"))
