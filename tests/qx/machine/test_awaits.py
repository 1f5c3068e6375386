"""A bit is awaited again only where a measurement may have come in between."""

import pytest

import libcqasm
import qx
from qx.encode.program import encode
from qx.machine import opcodes as op

START = "version 2.0\nqubit q[2]; int<8> ones; int<8> laps\n"
READ, FLIP = "c-inc q[0].b, ones", "x q[0]; measure q[0]"


def test_a_bit_that_many_conditions_read_is_awaited_once():
    program = libcqasm.assemble(START + "measure q[0]\n" + "c-h q[0].b, q[1]\n" * 5)
    assert (encode(program, False, ()).code[:, op.OP] == op.AWAIT).sum() == 1


@pytest.mark.parametrize(
    "body",
    [
        f"{READ}; {FLIP}; {READ}",
        f"{READ}\n.loop(2)\n{READ}; {FLIP}",
        f"{READ}\nagain: {READ}; {FLIP}; inc laps\nif laps < 2 goto again",
        f"{READ}; call flip; {READ}; stop\nflip: {FLIP}; ret",
    ],
)
def test_a_later_measurement_is_awaited_however_it_is_reached(body):
    result = qx.simulate(libcqasm.assemble(START + body), record="ones")
    assert result.records["ones"].tolist() == [1]
