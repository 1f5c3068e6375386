"""Counting outputs formats no more of a shot than is needed to find out that it prints too much."""

import pytest

import qx
from qx.runtime import host_calls
from tests.support import run


def printing(times):
    return f"let n = {times}\nagain: print n; dec n; jnz n, again"


@pytest.mark.parametrize("shots", [1, 10])
def test_too_many_prints_are_refused_without_formatting_them(monkeypatch, shots):
    formatted = []
    monkeypatch.setattr(host_calls, "format_number", lambda n: formatted.append(n) or "")
    with pytest.raises(qx.RunError, match="too many to count outputs"):
        run(printing(2_000_000), shots=shots, outputs=True)
    assert len(formatted) < 100


def test_a_long_output_is_whole_even_if_the_shot_then_fails():
    text = "".join(f"{n}\n" for n in range(200, 0, -1))
    result = run(printing(200), shots=3, outputs=True)
    assert (result.output, result.outputs) == (text, {text: 3})
    with pytest.raises(qx.RunError, match="stop") as failure:
        run(printing(200) + '\nerror "stop"', shots=3, outputs=True)
    assert failure.value.output == text + "stop\n"
