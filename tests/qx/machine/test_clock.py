"""A program can read its clock."""

import pytest

import libcqasm
from libcqasm.export.formats import export
from tests.support import run

READ = 'pragma qx clock {"into": "now"}'


@pytest.mark.parametrize(
    ("body", "cycle"),
    [("", 0), ("wait 40", 40), ("x q; x q", 2), ("x q | qwait 9; measure q; c-x q.b, q", 12)],
)
@pytest.mark.parametrize("strict", [False, True])
def test_it_is_the_cycle_in_which_the_next_bundle_is_due(body, cycle, strict):
    result = run(f"int<64> now; qubit q; {body}\n{READ}\nprint now", strict=strict)
    assert result.output == f"{cycle}\n"
    assert result.timing["classical_cycles"] == cycle + 1


def test_each_shot_keeps_its_own_timing_budget():
    body = f"""int<64> now; qubit coin; qubit late
    again: prep coin; h coin; measure coin; jnz coin.b, done
    {READ}
    jlt now, 12, again
    x late
    done: measure late"""
    counts = run(body, shots=4000).counts
    assert counts.keys() == {"01", "10"}
    assert counts["10"] == pytest.approx(4000 / 8, abs=110)  # Three tries fit the budget.


def test_an_export_refuses_gates_that_depend_on_the_clock():
    program = libcqasm.assemble(f"version 2.0; int<64> now; qubit q\n{READ}\nc-x now > 3, q")
    with pytest.raises(libcqasm.CqasmError, match="a reading of the clock"):
        export(program, "openqasm3")
