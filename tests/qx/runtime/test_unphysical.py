"""The directives that compiled programs rely on, used and misused."""

import json
import re

import pytest

import libcqasm
import qx
from tests.support import run

# q[0] and q[1] are 0.6|01> + 0.8|10>.
START = """qubit q[4]; int<64> n = 0; int<64> at = 1; int<64> list[3] = -1; double p = 0.0
double v[10] = 0.0; ry q[0], 1.8545904360032246; cnot q[0], q[1]; x q[1]
"""


def pragma(name, **data):
    return f"pragma qx {name} {json.dumps(data)}\n"


def numbers(body, **options):
    text = run(START + body, **options).output
    return [float(word.strip("{},")) for word in text.split()]


def chance(qubits, value, **more):
    call = pragma("probability", qubits=qubits, value="n", into="p", **more)
    return f"set n = {value}\n{call}print p\n"


@pytest.mark.parametrize(("value", "expected"), [(0, 0), (1, 0.36), (2, 0.64), (4, 0), (-1, 0)])
def test_probability_has_the_first_qubit_for_its_high_bit(value, expected):
    assert numbers(chance("q[0:1]", value)) == pytest.approx([expected])


def test_pick_chooses_and_orders_qubits():
    body = "set list[0:1] = {1, 0}\n" + chance("q", 1, pick="list")
    assert numbers(body) == pytest.approx([0.64])


def test_sample_leaves_the_state_alone():
    draw = "rand p\n" + pragma("sample", qubits="q[0:1]", draw="p", into="n") + "print n\n"
    *drawn, after = numbers(draw * 40 + chance("q[0:1]", 2))
    assert set(drawn) == {1, 2}
    assert after == pytest.approx(0.64)


def test_a_clone_is_independent():
    body = pragma("clone", qubits="q") + "measure q[0]\n" + chance("q[2:3]", 2)
    assert numbers(body) == pytest.approx([0.64])


def test_amplitudes_at_their_indices():
    call = pragma("amplitudes", qubits="q[0:1]", values="v[0]", values_at="at", into="n")
    assert numbers(call + "print n, v") == pytest.approx([2, 0, 0, 0, 0.6, 0, 0.8, 0, 0, 0, 0])


def test_amplitudes_as_a_list_of_the_large_ones():
    arrays = {"values": "v[0]", "values_at": "n", "indices": "list[0]", "indices_at": "at"}
    call = pragma("amplitudes", qubits="q[0:1]", above=0.7, **arrays)
    assert numbers(call + "print list, v[0:2]") == pytest.approx([-1, 2, -1, 0.8, 0, 0])


def test_exit_status():
    assert run(START + pragma("exit_status", **{"from": "at"})).exit_status == 1


def formatted(operands, text, **more):
    return f"print {operands} @qx format {json.dumps({'text': text} | more)}\n"


def test_format_and_columns():
    widths = "".join(formatted(k, "%d", align="measure") for k in (1, 1000))
    body = formatted("65, 0.12345, at", "%c %.3g%% %d|") + widths + formatted(7, "%d", align="pad")
    assert run(START + body).output == "A 0.123% 1|   7"


def test_measuring_after_padding_starts_a_new_table():
    steps = (1000, "measure"), (7, "pad"), (10, "measure"), (7, "pad"), (123, "pad")
    body = "".join(formatted(number, "%d|", align=align) for number, align in steps)
    assert run(START + body).output == "   7| 7|123|"


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (pragma("clone", qubits="q[0:2]"), "as many qubits"),
        (pragma("clone", qubits="q[0,2]"), "entangled|shared"),
        (pragma("clone", qubits="q[2,3,0,1]"), "0"),
        ("x q[2]\n" + pragma("clone", qubits="q"), "0"),
        (pragma("amplitudes", qubits="q[0]", into="n"), "entangled|shared"),
        (pragma("amplitudes", qubits="q", values="v[0]", values_at="n"), "no room"),
        (
            "set n = -1\n" + pragma("amplitudes", qubits="q[2]", values="v[0]", values_at="n"),
            "room",
        ),
        ("qubit wide[64]\n" + pragma("amplitudes", qubits="wide", into="n"), "more than 63"),
        ("set list[0] = 4\n" + chance("q", 0, pick="list"), "only numbers below 4"),
        ("set list[0:1] = 1\n" + chance("q", 0, pick="list"), "twice"),
        (pragma("exit_status", **{"from": "list"}), "one element"),
        (formatted("1", "%d %d"), "format"),
        (formatted("1, 2", "%d"), "format"),
        (formatted("-1", "%c"), "-1|%c"),
        (formatted("q[0]", "%d"), "format|%d"),
        ('error at @qx format {"text": "only %d left"}', "only 1 left"),
    ],
)
def test_misuse_fails_at_run_time(body, message):
    with pytest.raises(qx.RunError) as failure:
        run(START + body)
    assert re.search(message, failure.value.diagnostics[0].message)


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (pragma("sample", qubits="q", into="n"), "draw"),
        (pragma("probability", qubits="q", value="p", into="p"), "int<64>"),
        (pragma("amplitudes", qubits="q", values="v[0]"), "go together"),
        (pragma("clone", qubits="n"), "qubits"),
        (formatted("1", "%s"), "a string with"),
    ],
)
def test_misuse_is_rejected(body, message):
    with pytest.raises(libcqasm.CqasmError) as rejection:
        run(START + body)
    assert message in rejection.value.diagnostics[0].message
