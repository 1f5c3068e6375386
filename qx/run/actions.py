"""The instructions and pragmas that the host carries out for the processor."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from libcqasm.program import Array, Bit, Cell, Directive, Instruction, Literal, Operand, Qubit, Text
from qx.encode.memory import from_word
from qx.encode.quantum import FROM_Z, TO_Z
from qx.machine import layout as col
from qx.report import display
from qx.report.values import format_number
from qx.states.base import Gates, State

if TYPE_CHECKING:
    from qx.run.shot import Shot


def carry_out(shot: Shot, statement: object) -> None:
    if isinstance(statement, Directive):
        _PRAGMAS[statement.name](shot, statement)
        return
    assert isinstance(statement, Instruction)
    text = " ".join(_format(shot, operand) for operand in statement.operands)
    if statement.definition.name == "print" or text:
        shot.write(text + "\n")
    if statement.definition.name == "error":
        raise shot.failure(text or "the program reached an `error` instruction")


def read(shot: Shot, operand: Cell | Bit) -> Literal:
    word = shot.machine.cells[shot.executable.memory.address(operand)]
    return from_word(int(word), operand.type)


def _format(shot: Shot, operand: Operand) -> str:
    match operand:
        case Text(value):
            return value
        case Literal():
            return format_number(operand)
        case Cell() | Bit():
            return format_number(read(shot, operand))
        case Array(items):
            return "{" + ", ".join(_format(shot, item) for item in items) + "}"
    assert isinstance(operand, Qubit)
    qubit = shot.executable.memory.address(operand)
    return str(tuple(round(_mean(shot.state, qubit, axis), 12) + 0.0 for axis in "xyz"))


def _mean(state: State, qubit: int, axis: str) -> float:
    if axis == "z":
        return 1 - 2 * state.probability([qubit])
    state.apply(Gates.one(np.array(TO_Z[axis]), [qubit]))
    mean = _mean(state, qubit, "z")
    state.apply(Gates.one(np.array(FROM_Z[axis]), [qubit]))
    return mean


def format_register(shot: Shot, tallies: list[list[int]]) -> str:
    bits = shot.machine.cells[: shot.executable.width].tolist()
    return display.format_register(tallies, shot.predictions or [None] * len(bits), bits)


def _display(shot: Shot, pragma: Directive) -> None:
    width, memory = shot.executable.width, shot.executable.memory
    tallies = shot.machine.qubits[:, [col.ZEROS, col.MEASUREMENTS]].tolist()
    if pragma.name == "display":
        terms = shot.state.terms(range(width), display.SMALLEST_SHOWN)
        shot.write(display.format_state(terms, width))
    shot.write(format_register(shot, tallies))
    for qubit in memory.addresses(pragma.places.get("bits", ())):
        if qubit < width:
            bit = shot.machine.cells[qubit]
            shot.write(display.format_bit(f"{memory.name(qubit)}.b", bit, *tallies[qubit]))


def _load_state(shot: Shot, pragma: Directive) -> None:
    from qx.states.product import ProductState

    assert pragma.data is not None and isinstance(shot.state, ProductState)
    terms = {int(bits, 2): complex(*parts) for bits, parts in pragma.data["amplitudes"].items()}
    norm = math.hypot(*map(abs, terms.values()))
    shot.state.load([(index, amplitude / norm) for index, amplitude in sorted(terms.items())])
    shot.machine.cells[: shot.executable.width] = 0
    if shot.predictions is not None:
        shot.predictions = [None] * shot.executable.width


_PRAGMAS: dict[str, Callable[[Shot, Directive], None]] = {
    "display": _display,
    "display_binary": _display,
    "load_state": _load_state,
}
