"""What the compiler knows of each opcode: its effects, and its result on constants."""

from __future__ import annotations

from typing import Any

from libcqasm.compiler.ir.nodes import Const, Op, Operand
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, CHAR, FLOAT, INT, REGISTERS, Array, Type, zero
from libcqasm.program import Literal, arithmetic, types

# For each comparison, the one that holds when it does not, unless an operand is a NaN.
OPPOSITE = {
    Opcode.CEQ: Opcode.CNE,
    Opcode.CNE: Opcode.CEQ,
    Opcode.CLT: Opcode.CGE,
    Opcode.CGE: Opcode.CLT,
    Opcode.CGT: Opcode.CLE,
    Opcode.CLE: Opcode.CGT,
}
COMPARISONS = frozenset(OPPOSITE)
TESTS = COMPARISONS | {Opcode.NOT, Opcode.LAND, Opcode.LOR, Opcode.LXOR}
ARITHMETIC = TESTS | {
    *(
        Opcode.MOV,
        Opcode.SLCT,
        Opcode.ADD,
        Opcode.SUB,
        Opcode.MUL,
        Opcode.DIV,
        Opcode.IDIV,
        Opcode.MOD,
        Opcode.NEG,
        Opcode.ABS,
        Opcode.MIN,
        Opcode.MAX,
    ),
    *(
        Opcode.AND,
        Opcode.OR,
        Opcode.XOR,
        Opcode.INV,
        Opcode.ASHR,
        Opcode.SBIT,
        Opcode.FLOOR,
        Opcode.CEIL,
        Opcode.ROUND,
    ),
    *(
        Opcode.SQRT,
        Opcode.POW,
        Opcode.EXP,
        Opcode.LN,
        Opcode.SIN,
        Opcode.COS,
        Opcode.TAN,
        Opcode.ATAN,
    ),
}
_PURE = ARITHMETIC | {
    *(Opcode.COPY, Opcode.PACK, Opcode.LOAD, Opcode.LENGTH, Opcode.STORE),
    *(
        Opcode.REGISTER,
        Opcode.SIZE,
        Opcode.BIT,
        Opcode.PEEK,
        Opcode.ADDRESS,
        Opcode.RESET,
        Opcode.MOVE,
    ),
}
QUANTUM = frozenset(
    {
        Opcode.REGISTER,
        Opcode.RENEW,
        Opcode.SIZE,
        Opcode.REPLACE,
        Opcode.CLONE,
        Opcode.GATE,
        Opcode.CONTROLLED,
        Opcode.BIT,
        Opcode.PRAGMA,
    }
)

MACHINE_TYPES: dict[Type, types.Numeric] = {
    INT: types.INT64,
    CHAR: types.INT64,
    FLOAT: types.DOUBLE,
    BOOL: types.BOOLEAN,
}


def may_fail(op: Op) -> bool:
    """Whether arithmetic can stop the program."""
    last = op.args[-1] if op.args else None
    if op.opcode in (Opcode.IDIV, Opcode.MOD):
        return op.args[0].type is INT and not (isinstance(last, Const) and last.value)
    if op.opcode in (Opcode.ASHR, Opcode.SBIT):
        return not (isinstance(last, Const) and last.value >= 0)
    return op.opcode is Opcode.MOV and op.args[0].type is FLOAT


def has_effect(op: Op) -> bool:
    """Whether an operation must stay though its result is unused.

    ZEROS and EXTEND must, since they may fail on a full heap.
    """
    if op.opcode is Opcode.EXTEND and op.results[0].type == REGISTERS:
        return False  # qubits run out long before
    return op.opcode not in _PURE or may_fail(op)


def fold(opcode: Opcode, args: tuple[Operand, ...], result: Type, largest: int) -> Const | None:
    """The result, if the arguments decide it and no array of over `largest` items is made.

    Raises UndefinedResultError where the instruction would fail.
    """
    values = [arg.value for arg in args if isinstance(arg, Const)]
    if len(values) < len(args):
        return None
    if opcode in ARITHMETIC:
        literals = [Literal(MACHINE_TYPES[a.type], v) for a, v in zip(args, values, strict=True)]
        value = arithmetic.evaluate(opcode, literals, MACHINE_TYPES[result]).value
        return Const(
            result, bool(value) if result is BOOL else value + 0 if result is INT else value
        )
    try:
        return Const(result, _fold_data(opcode, values, result, largest))
    except LookupError:
        return None


def _fold_data(opcode: Opcode, values: list[Any], result: Type, largest: int) -> Any:
    if opcode is Opcode.COPY:
        return values[0]
    if opcode is Opcode.PACK:
        return tuple(values)
    if opcode is Opcode.ZEROS and 0 <= values[0] <= largest:
        assert isinstance(result, Array)
        return (zero(result.element),) * values[0]
    if opcode in (Opcode.LOAD, Opcode.LENGTH):
        value = values[0]
        for step in values[1:]:
            value = value[step]
        return value if opcode is Opcode.LOAD else len(value)
    if opcode in (Opcode.STORE, Opcode.EXTEND):
        return _updated(values[0], values[1:-1], values[-1], opcode is Opcode.EXTEND, largest)
    raise LookupError


def _updated(whole: Any, path: list[int], value: Any, extend: bool, largest: int) -> Any:
    if not path:
        updated = whole + value if extend else value
    else:
        part = _updated(whole[path[0]], path[1:], value, extend, largest)
        updated = (*whole[: path[0]], part, *whole[path[0] + 1 :])
    if (path or extend) and len(updated) > largest:
        raise LookupError
    return updated
