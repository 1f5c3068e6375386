"""Following registers through a program: their sizes, names and places in arrays."""

from __future__ import annotations

from collections.abc import Iterable

from libcqasm.compiler.ir.nodes import Const, Op, Operand, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import REGISTER, REGISTERS
from libcqasm.compiler.optimiser.environment import Environment, RunTimeValue

Items = tuple[RunTimeValue | None, ...]


def look_up(env: Environment, opcode: Opcode, args: tuple[Operand, ...]) -> Operand | None:
    """The result of `size`, `length` or `load`, where it is known."""
    if opcode is Opcode.SIZE and isinstance(register := env.value(args[0]), RunTimeValue):
        return constant(env.sizes[register]) if register in env.sizes else None
    items = _items(env, args[0]) if opcode in (Opcode.LENGTH, Opcode.LOAD) else None
    if items is None:
        return None
    if opcode is Opcode.LENGTH:
        return constant(len(items))
    at = _place(items, args[1])
    item = None if at is None else items[at]
    return item.holder if item and env.holds(item) else None


def items_after(env: Environment, opcode: Opcode, args: tuple[Operand, ...]) -> Items | None:
    """The registers in the array that an operation makes. Ask before its result is assigned."""
    if opcode not in (Opcode.PACK, Opcode.STORE, Opcode.EXTEND):
        return None
    values = (env.value(arg) for arg in args if arg.type is REGISTER)
    stored = tuple(value for value in values if isinstance(value, RunTimeValue))
    for register in stored:
        register.is_in_array = True
    if opcode is Opcode.PACK:
        return stored or None
    if (items := _items(env, args[0])) is None:
        return None
    if opcode is Opcode.EXTEND:
        more = _items(env, args[1])
        return None if more is None else items + more
    at = _place(items, args[1])
    return None if at is None else (*items[:at], *stored, *items[at + 1 :])


def note_size(
    env: Environment, opcode: Opcode, args: tuple[Operand, ...], result: RunTimeValue | None
) -> None:
    """Record what an operation does to the size of a register."""
    if opcode is Opcode.REGISTER and result:
        result.is_new_register, env.sizes[result] = True, 0
    elif opcode in (Opcode.RENEW, Opcode.REPLACE):
        register, size = env.value(args[0]), args[-1]
        assert isinstance(register, RunTimeValue)
        if not register.is_new_register:
            env.forget_sizes_in_arrays()
        elif isinstance(size, Const):
            env.sizes[register] = size.value
        else:
            env.sizes.pop(register, None)


def note_name(env: Environment, op: Op, args: tuple[Operand, ...]) -> None:
    """Call a register after the variable that is declared with it, or its place in an array."""
    if op.opcode is Opcode.COPY and op.results[0].name not in ("", "result"):
        register, title = env.value(args[0]), op.results[0].name
    elif op.opcode is Opcode.LOAD and (item := look_up(env, op.opcode, args)):
        array, index = op.args[0], args[1]
        assert isinstance(array, Var) and isinstance(index, Const)
        register, title = env.value(item), array.name and f"{array.name}[{index.value}]"
    else:
        return
    if title and isinstance(register, RunTimeValue) and register.is_new_register:
        register.holder.title = title


def forget_sizes(env: Environment, reached: Iterable[Operand]) -> None:
    """Forget the sizes that a call may change: of these registers, and of any in an array."""
    env.forget_sizes_in_arrays()
    for operand in reached:
        if operand.type is REGISTER and isinstance(register := env.value(operand), RunTimeValue):
            env.sizes.pop(register, None)


def _items(env: Environment, array: Operand) -> Items | None:
    if array.type != REGISTERS:
        return None
    value = env.value(array)
    return value.registers if isinstance(value, RunTimeValue) else (None,) * len(value.value)


def _place(items: Items, index: Operand) -> int | None:
    return index.value if isinstance(index, Const) and 0 <= index.value < len(items) else None
