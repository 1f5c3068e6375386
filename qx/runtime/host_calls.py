"""The instructions and pragmas that the host carries out for the processor."""

from __future__ import annotations

from collections.abc import Callable

from libcqasm.program import Array, Bit, Cell, Directive, Instruction, Literal, Operand, Qubit, Text
from qx.encode.memory import from_word
from qx.machine import layout as col
from qx.runtime import display, unphysical
from qx.runtime.host_context import HostContext
from qx.runtime.observables import pauli_mean
from qx.runtime.values import format_number, format_text


def carry_out(shot: HostContext, statement: object) -> None:
    """Do what the processor has returned for: a `print`, an `error` or a `qx` pragma."""
    if isinstance(statement, Directive):
        _PRAGMAS[statement.name](shot, statement)
        return
    assert isinstance(statement, Instruction)
    formats = (a.data for a in statement.annotations if (a.target, a.name) == ("qx", "format"))
    if layout := next(formats, None):
        _print_formatted(shot, statement, layout["text"], layout.get("align"))
        return
    text = " ".join(_format(shot, operand) for operand in statement.operands)
    if statement.definition.name == "print" or text:
        shot.write(text + "\n")
    if statement.definition.name == "error":
        raise shot.failure(text or "the program reached an `error` instruction")


def _print_formatted(
    shot: HostContext, instruction: Instruction, layout: str, align: str | None
) -> None:
    operands = (read(shot, o) if isinstance(o, Cell | Bit) else o for o in instruction.operands)
    try:
        text = format_text(layout, list(operands))
    except ValueError as misfit:
        raise shot.failure(str(misfit)) from None
    if instruction.definition.name == "error":
        raise shot.failure(text)
    text, shot.alignment = shot.alignment.apply(text, align)
    if text:
        shot.write(text)


def read(shot: HostContext, operand: Cell | Bit) -> Literal:
    word = shot.machine.cells[shot.executable.memory.address(operand)]
    return from_word(int(word), operand.type)


def _format(shot: HostContext, operand: Operand) -> str:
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
    return str(tuple(round(pauli_mean(shot.state, {qubit: axis}), 12) + 0.0 for axis in "xyz"))


def format_register(shot: HostContext, tallies: list[list[int]]) -> str:
    """Classic QX's rows for the shot's bits, given each qubit's zeros and measurements."""
    bits = shot.machine.cells[: shot.executable.width].tolist()
    return display.format_register(tallies, shot.predictions or [None] * len(bits), bits)


def _display(shot: HostContext, pragma: Directive) -> None:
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


def _exit_status(shot: HostContext, pragma: Directive) -> None:
    shot.exit_status = int(shot.machine.cells[unphysical.cell(shot, pragma, "from")])


_PRAGMAS: dict[str, Callable[[HostContext, Directive], None]] = {
    "display": _display,
    "display_binary": _display,
    "exit_status": _exit_status,
    "load_state": unphysical.load_state,
    "clone": unphysical.clone,
    "sample": unphysical.sample,
    "probability": unphysical.probability,
    "amplitudes": unphysical.amplitudes,
}
