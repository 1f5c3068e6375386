"""Run-time faults in words, at the line that caused them."""

from __future__ import annotations

from dataclasses import replace

from libcqasm.base.diagnostics import Diagnostic, Note
from libcqasm.base.source import Location
from libcqasm.program import Cell, Instruction
from qx.encode.classical import numbered_type
from qx.encode.code import Site
from qx.encode.executable import Executable
from qx.encode.long_arrays import ArrayOutgrown
from qx.encode.memory import from_word
from qx.machine import events
from qx.machine import layout as col
from qx.machine import opcodes as op
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.runtime.values import format_number
from qx.support.errors import RunError

NO_ROW = -1

_CALLERS_SEARCHED = 1000


def failure(
    executable: Executable,
    machine: Machine,
    message: str,
    hint: str | None = None,
    row: int | None = None,
) -> RunError:
    """An error at `row`, by default the one that just ran, or at what its `@com src` names."""
    site = executable.sites[machine.registers[reg.PC] - 1 if row is None else row]
    diagnostic = Diagnostic.at(site.statement.span, message, hint)
    if not diagnostic.location.text and site.statement.span.source.name.startswith("<built"):
        diagnostic = replace(diagnostic, location=Location(executable.program.name))
    # A library routine has no source line of its own, but one of its callers has.
    stack = machine.stack[: machine.registers[reg.STACK_TOP]][::-1][:_CALLERS_SEARCHED]
    callers = [executable.sites[pc - 1] for pc, kind in stack if kind <= op.RETURN_ADDRESS]
    if location := next(filter(None, map(original_location, [site, *callers])), None):
        for source in executable.program.originals:
            if source.name == location.file:
                line = source.line(location.line)
                return RunError(Diagnostic(replace(location, text=line), message, hint))
        note = Note(diagnostic.location, "in the cQASM made from it")
        return RunError(Diagnostic(location, message, hint, (note,)))
    calls = [Note(caller.statement.span.location, "called from here") for caller in callers]
    return RunError(replace(diagnostic, notes=(*diagnostic.notes, *calls)))


def error(executable: Executable, message: str, hint: str | None, row: int = NO_ROW) -> RunError:
    """An error that is no single shot's: at a row, or with NO_ROW about the whole program."""
    if row == NO_ROW:
        return RunError(Diagnostic(Location(executable.program.name), message, hint))
    return failure(executable, executable.machine(None, 1), message, hint, row)


def strategy_refusal(
    executable: Executable, name: str, reason: str, hint: str | None = None, row: int = NO_ROW
) -> RunError:
    """The error for a strategy that was asked for, but cannot run the program."""
    message = f"the strategy `{name}` cannot run this program, since {reason}"
    return error(executable, message, hint or "leave the choice to `auto`", row)


def original_location(site: Site) -> Location | None:
    """The place that the `@com src` annotation of a statement or its bundle names."""
    for annotation in (*site.statement.annotations, *(site.bundle or site.statement).annotations):
        data = annotation.data or {}
        if (annotation.target, annotation.name) == ("com", "src") and "line_nr" in data:
            file, column = data.get("file", site.statement.span.source.name), data.get("column")
            return Location(str(file), data["line_nr"], column if isinstance(column, int) else 1)
    return None


def describe(executable: Executable, machine: Machine, event: int) -> tuple[str, str | None]:
    """The message and hint for a fault of the processor. It may raise ArrayOutgrown instead."""
    registers, memory = machine.registers, executable.memory
    row, value = machine.code[registers[reg.PC] - 1], int(registers[reg.FAULT_VALUE])
    statement = executable.sites[registers[reg.PC] - 1].statement
    name = statement.definition.name if isinstance(statement, Instruction) else ""
    match event:
        case events.DIVISION_BY_ZERO:
            return "division by zero", None
        case events.NEGATIVE_SHIFT:
            return f"`{name}` by a negative amount, {value}", None
        case events.NOT_FINITE:
            assert isinstance(statement, Instruction)
            source = statement.operands[0]
            assert hasattr(source, "type")
            number = format_number(from_word(value, source.type))
            return f"cannot convert {number} to {statement.results[0].type}", None
        case events.BAD_INDEX:
            assert isinstance(statement, Instruction)
            if row[op.WIDTH] == memory.array_room and value >= 0:
                raise ArrayOutgrown(value + 1)
            places = (*statement.operands, *statement.results)
            cell = next(p for p in places if isinstance(p, Cell) and not isinstance(p.index, int))
            array, size = cell.resource.name, cell.resource.size
            assert not isinstance(cell.index, int)
            index = from_word(value, cell.index.type).value
            return f"index {index} is outside `{array}`", f"its indices are 0 to {size - 1}"
        case events.DOUBLE_WRITE:
            return f"this bundle writes `{memory.name(value)}` twice", None
        case events.STACK_FULL:
            hint = "look for a recursion without end, or raise the limit with --max-stack"
            return f"the stack is full, with {len(machine.stack):,} entries", hint
        case events.STACK_EMPTY:
            hint = "does the program fall into a subroutine? end it with `stop`"
            return f"`{name}` finds the stack empty", hint if name == "ret" else None
        case events.STACK_TYPE:
            found = _stack_type(machine.stack[registers[reg.STACK_TOP] - 1, col.STACK_TYPE])
            if found == _stack_type(row[op.B]):
                return "`ret` would return into another subcircuit", None
            return f"`{name}` needs {_stack_type(row[op.B])}, but the stack has {found}", None
        case events.STACK_LEFT:
            left = registers[reg.STACK_TOP]
            message = (
                f"the program ends with {left} {'entry' if left == 1 else 'entries'} on the stack"
            )
            return message, "pair each `push` with a `pop` and each `call` with a `ret`, or `stop`"
        case events.BAD_ANGLE:
            return f"an angle of `{name}` is not a finite number", None
        case events.BAD_WAIT:
            assert isinstance(statement, Instruction)
            amount = statement.operands[0]
            if isinstance(amount, Cell) and value < 0:
                value = int(from_word(value, amount.type).value)
            return f"`{name}` cannot take {value} cycles", "it takes from 0 up to 2**62 in all"
        case events.TOO_MANY_CYCLES:
            message = f"the program is still running after {registers[reg.MAX_CYCLES]:,} cycles"
            return message, "if it does end, raise --max-cycles"
        case events.HAZARD:
            message = f"hazard: `{memory.name(value)}` is still busy with an earlier operation"
            given, shortfall = registers[[reg.LAST_QWAIT, reg.MISSING_QWAIT]].tolist()
            hint = f"put `qwait {shortfall}` before this bundle"
            if given:
                hint = f"make the `qwait {given}` before this bundle `qwait {given + shortfall}`"
            return message, hint
    assert event == events.BAD_READ
    if memory.stands_for.get(value, value) >= memory.declared:
        return "this uses a constant that overflowed", "cast it to say that it may wrap"
    cell_name = memory.name(value)
    match machine.shadow[value]:
        case op.OVERFLOWED:
            return f"`{cell_name}` holds a value that overflowed", "cast it to say that it may wrap"
        case op.INVALIDATED:
            return f"`{cell_name}` was invalidated by a write to a resource exclusive with it", None
    return f"`{cell_name}` is read before it is written", "give it an initial value"


def _stack_type(number: int) -> str:
    if number <= op.RETURN_ADDRESS:
        return "a return address"
    return f"a value of type {numbered_type(int(number))}"
