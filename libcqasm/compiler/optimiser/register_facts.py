"""Following registers through a program: their sizes, and their places in arrays."""

from __future__ import annotations

from collections.abc import Iterable

from libcqasm.compiler.ir.nodes import Const, Operand, constant
from libcqasm.compiler.ir.types import REGISTER, REGISTERS
from libcqasm.compiler.optimiser.facts import Facts, Unknown

Items = tuple[Unknown | None, ...]


def look_up(facts: Facts, op: str, args: tuple[Operand, ...]) -> Operand | None:
    """The result of `size`, `length` or `load`, where it is known."""
    if op == "size" and isinstance(register := facts.value(args[0]), Unknown):
        return constant(facts.sizes[register]) if register in facts.sizes else None
    items = _items(facts, args[0]) if op in ("length", "load") else None
    if items is None:
        return None
    if op == "length":
        return constant(len(items))
    at = _place(items, args[1])
    item = None if at is None else items[at]
    return item.home if item and facts.holds(item) else None


def items_after(facts: Facts, op: str, args: tuple[Operand, ...]) -> Items | None:
    """The registers in the array that an operation makes. Ask before its result is assigned."""
    if op not in ("pack", "store", "extend"):
        return None
    values = (facts.value(arg) for arg in args if arg.type is REGISTER)
    stored = tuple(value for value in values if isinstance(value, Unknown))
    for register in stored:
        register.is_in_array = True
    if op == "pack":
        return stored or None
    if (items := _items(facts, args[0])) is None:
        return None
    if op == "extend":
        more = _items(facts, args[1])
        return None if more is None else items + more
    at = _place(items, args[1])
    return None if at is None else (*items[:at], *stored, *items[at + 1 :])


def note_size(facts: Facts, op: str, args: tuple[Operand, ...], result: Unknown | None) -> None:
    if op == "register" and result:
        result.is_new_register, facts.sizes[result] = True, 0
    elif op in ("renew", "replace"):
        register, size = facts.value(args[0]), args[-1]
        assert isinstance(register, Unknown)
        if not register.is_new_register:
            facts.forget_sizes_in_arrays()
        elif isinstance(size, Const):
            facts.sizes[register] = size.value
        else:
            facts.sizes.pop(register, None)


def forget_sizes(facts: Facts, reached: Iterable[Operand]) -> None:
    """After a call that may resize these registers, or any that is in an array."""
    facts.forget_sizes_in_arrays()
    for operand in reached:
        if operand.type is REGISTER and isinstance(register := facts.value(operand), Unknown):
            facts.sizes.pop(register, None)


def _items(facts: Facts, array: Operand) -> Items | None:
    if array.type != REGISTERS:
        return None
    value = facts.value(array)
    return value.registers if isinstance(value, Unknown) else (None,) * len(value.value)


def _place(items: Items, index: Operand) -> int | None:
    return index.value if isinstance(index, Const) and 0 <= index.value < len(items) else None
