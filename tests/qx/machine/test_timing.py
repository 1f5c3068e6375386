"""The two clocks, against figures worked out from the rules in docs/timing.md."""

import json

import pytest

import qx
from tests.support import run

KEYS = ("classical", "quantum", "stall", "underrun", "hazard")


def cycles(body, tmp_path=None, **platform):
    if platform:
        (tmp_path / "platform.json").write_text(json.dumps(platform))
    timing = run(f"qubit q[3]\n{body}", tmp_path and tmp_path / "platform.json").timing
    assert timing["cycles"] == max(timing["classical_cycles"], timing["quantum_cycles"])
    return tuple(timing[f"{key}_cycles"] for key in KEYS)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("", (0, 0, 0, 0, 0)),
        ("int<8> n\nhere:\npragma other note", (0, 0, 0, 0, 0)),
        ("wait 7; wait 0", (7, 0, 0, 0, 0)),
        ("let n = 5; wait n", (6, 0, 0, 0, 0)),
        ("c-wait false, 9", (1, 0, 0, 0, 0)),
        ("h q", (1, 2, 0, 0, 0)),
        ("wait 4; h q[0]", (5, 6, 0, 0, 0)),
        ("boolean no; c-x no, q[0]", (1, 0, 0, 0, 0)),
        ("qwait 3", (1, 4, 0, 0, 0)),
        ("measure q[0]; print q[0].b", (3, 2, 1, 0, 0)),
        ("measure q[0]; print q[1].b", (2, 2, 0, 0, 0)),
        ("measure q[0]; print q[0]", (2, 2, 0, 0, 0)),
        ("measure_all; not q[2].b", (3, 2, 1, 0, 0)),
        ("measure_parity q[0], x, q[1], y; print q[1].b", (3, 2, 1, 0, 0)),
        ("measure q[0] | print q[0].b", (1, 2, 0, 0, 0)),
        ("qwait 5; x q[0]; x q[1]; cz q[0], q[1]", (4, 8, 0, 0, 1)),
        ("x q[0] | qwait 1; wait 5; x q[0]", (7, 8, 0, 5, 0)),
        ("measure q[0] | qwait 1; c-x !q[0].b, q[1]", (4, 5, 1, 2, 0)),
        (".again(3)\nx q[0] | qwait 4", (3, 13, 0, 0, 0)),
        ("x q[0]; stop; x q[0]", (2, 2, 0, 0, 0)),
        ("call f; stop; f: ; ret", (3, 0, 0, 0, 0)),
    ],
)
def test_default_platform(body, expected):
    assert cycles(body) == expected


@pytest.mark.parametrize(
    ("body", "platform", "expected"),
    [
        ("x q[0]", {"queue": {"latency": 6}}, (1, 7, 0, 0, 0)),
        ("x q[0]; y q[0]; y q[1]", {"gates": {"x": {"duration": 10}}}, (3, 12, 0, 0, 9)),
        ("int<8> n; sq n | x q[0]; x q[1]", {"gates": {"sq": {"duration": 4}}}, (5, 6, 0, 0, 0)),
        ("x q[0]; x q[0]; x q[0]", {"queue": {"depth": 1}}, (3, 4, 0, 0, 0)),
        ("qwait 9; x q[0]; x q[1]; x q[2]", {"queue": {"depth": 2}}, (11, 12, 7, 1, 0)),
        ("qwait 9; x q[0]; x q[1:2]", {"queue": {"depth": 3}}, (3, 11, 0, 0, 0)),
        ("qwait 9; x q[0]; y q", {"queue": {"depth": 2}}, (11, 12, 8, 1, 0)),
    ],
)
def test_other_platforms(body, platform, expected, tmp_path):
    assert cycles(body, tmp_path, **platform) == expected


def test_strict_fails_on_a_hazard_only_in_a_program_that_uses_qwait(tmp_path):
    with pytest.raises(qx.RunError, match=r":5:1: error: hazard: `q`"):
        run("qubit q\nqwait 5\nx q\nx q", strict=True)
    (tmp_path / "slow.json").write_text('{"gates": {"x": {"duration": 3}}}')
    assert (
        run("qubit q; x q; x q", tmp_path / "slow.json", strict=True).timing["hazard_cycles"] == 2
    )


def test_max_cycles_allows_exactly_that_many():
    assert run("wait 9; print 1", max_cycles=10).output == "1\n"
    for body in ("wait 9; print 1; print 2", "wait 11", "again: ; jmp again"):
        with pytest.raises(qx.RunError, match="still running after 10 cycles"):
            run(body, max_cycles=10)


def test_a_qwait_of_zero_at_run_time_queues_nothing():
    assert cycles("let n = 0; x q[0] | qwait n; wait 5; x q[0]") == cycles(
        "let n = 0; x q[0]; wait 5; x q[0]"
    )
    assert cycles("let n = 0; qwait n") == (2, 0, 0, 0, 0)


@pytest.mark.parametrize(
    ("start", "hint", "mended"),
    [
        ("x q | qwait 2", "make the `qwait 2` before this bundle `qwait 9`", "x q | qwait {}"),
        ("x q | qwait 2; wait 4", "`qwait 9`", "x q | qwait {}; wait 4"),
        ("qwait 1; x q", "put `qwait 9` before this bundle", "qwait 1; x q | qwait {}"),
    ],
)
def test_a_hazard_says_how_long_the_qwait_must_be(start, hint, mended, tmp_path):
    (tmp_path / "slow.json").write_text('{"gates": {"x": {"duration": 9}}}')

    def run_strictly(text):
        return run(f"qubit q; {text}; measure q", tmp_path / "slow.json", strict=True)

    with pytest.raises(qx.RunError, match=hint):
        run_strictly(start)
    with pytest.raises(qx.RunError, match="hazard"):
        run_strictly(mended.format(8))
    assert run_strictly(mended.format(9)).timing["hazard_cycles"] == 0
