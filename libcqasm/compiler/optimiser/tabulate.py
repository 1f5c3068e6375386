"""Folds a function of one integer for all its inputs at once, with a NumPy lane for each.

It knows only the integer arithmetic that oracles are made of, and gives up at anything else.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Const,
    Exit,
    Function,
    If,
    Label,
    Loop,
    Op,
    Operand,
    Statement,
    Var,
)
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import BOOL, INT, Array

Mask = NDArray[np.bool_]  # the lanes that run a statement
Lanes = NDArray[np.int64] | Const  # a bool is 0 or 1; an array must be the same in all lanes

_MOST_WORK = 200_000_000  # lanes times statements, which takes under a second
_LEAST_LANES = 4096  # with fewer, the time of a statement is that of calling NumPy
_DEEPEST = 64  # calls; a recursion over the bits of an integer ends by then

_OPERATIONS: dict[Opcode, Callable[..., Any]] = {
    Opcode.ADD: np.add,
    Opcode.SUB: np.subtract,
    Opcode.MUL: np.multiply,
    Opcode.IDIV: np.floor_divide,
    Opcode.MOD: np.remainder,
    Opcode.NEG: np.negative,
    Opcode.MIN: np.minimum,
    Opcode.MAX: np.maximum,
    Opcode.INV: np.invert,
    Opcode.ASHR: np.right_shift,
    Opcode.SBIT: lambda value, bit: value | 1 << bit,
    Opcode.CEQ: np.equal,
    Opcode.CNE: np.not_equal,
    Opcode.CLT: np.less,
    Opcode.CLE: np.less_equal,
    Opcode.CGT: np.greater,
    Opcode.CGE: np.greater_equal,
    Opcode.NOT: np.logical_not,
    Opcode.SLCT: np.where,
    **dict.fromkeys((Opcode.AND, Opcode.LAND), np.bitwise_and),
    **dict.fromkeys((Opcode.OR, Opcode.LOR), np.bitwise_or),
    **dict.fromkeys((Opcode.XOR, Opcode.LXOR), np.bitwise_xor),
}
# The operands for which NumPy is sure to agree with cQASM, where that is not all of them.
_DOMAINS: dict[Opcode, Callable[..., Any]] = {
    **dict.fromkeys((Opcode.IDIV, Opcode.MOD), lambda a, b: (a >= 0) & (b > 0)),
    **dict.fromkeys((Opcode.ASHR, Opcode.SBIT), lambda _, places: (places >= 0) & (places < 64)),
}


class _Unsupported(Exception):
    """The function does something other than integer arithmetic, or takes too long."""


def tabulate(function: Function, count: int, constants: Mapping[Var, Const]) -> list[int] | None:
    """The values for 0 to `count - 1` of a function that sets no global, given those it reads."""
    try:
        with np.errstate(all="ignore"):
            folder = _Folder(constants, count)
            (values,) = folder.call(function, [np.arange(count)], np.ones(count, np.bool_), 0)
    except _Unsupported:
        return None
    return None if isinstance(values, Const) else list(np.broadcast_to(values, count).tolist())


class _Folder:
    def __init__(self, constants: Mapping[Var, Const], count: int) -> None:
        self._constants, self._steps = constants, _MOST_WORK // max(count, _LEAST_LANES)
        self._locals: dict[Var, Lanes] = {}
        self._left: dict[Label, Mask] = {}  # the lanes that have left each block

    def call(self, function: Function, args: list[Lanes], mask: Mask, depth: int) -> list[Lanes]:
        if depth > _DEEPEST:
            raise _Unsupported
        outer = self._locals, self._left
        self._locals, self._left = dict(zip(function.parameters, args, strict=True)), {}
        self._run(function.body, mask, depth)
        results = [self._read(result) for result in function.results]
        self._locals, self._left = outer
        return results

    def _run(self, statements: Sequence[Statement], mask: Mask, depth: int) -> Mask:
        """Returns the lanes that reach the end."""
        for s in statements:
            if not mask.any():
                break
            self._spend()
            match s:
                case Op():
                    value = self._operation(s, mask)
                    self._assign(s.results[0], value, mask)
                case Call():
                    values = self.call(s.function, list(map(self._read, s.args)), mask, depth + 1)
                    for result, value in zip(s.results, values, strict=True):
                        self._assign(result, value, mask)
                case If():
                    holds = np.not_equal(self._numbers(s.condition), 0)
                    then = self._run(s.then, mask & holds, depth)
                    mask = then | self._run(s.otherwise, mask & ~holds, depth)
                case Loop():
                    while mask.any():
                        self._spend()
                        mask = self._run(s.body, mask, depth)
                case Block():
                    self._left[s.label] = np.zeros_like(mask)
                    mask = self._run(s.body, mask, depth) | self._left.pop(s.label)
                case Exit():
                    self._left[s.label] |= mask
                    mask = np.zeros_like(mask)
        return mask

    def _spend(self) -> None:
        self._steps -= 1
        if self._steps < 0:
            raise _Unsupported

    def _operation(self, op: Op, mask: Mask) -> Lanes:
        if op.opcode is Opcode.COPY or (op.opcode is Opcode.MOV and op.args[0].type is BOOL):
            return self._read(op.args[0])
        if op.opcode in (Opcode.LOAD, Opcode.LENGTH) and op.args[0].type == Array(INT):
            array = self._read(op.args[0])
            assert isinstance(array, Const)
            if op.opcode is Opcode.LENGTH:
                return np.array(len(array.value))
            return np.array([*array.value, 0]).take(self._numbers(op.args[1]), mode="clip")
        if op.opcode not in _OPERATIONS:
            raise _Unsupported
        args = list(map(self._numbers, op.args))
        if op.opcode in _DOMAINS and (mask & ~_DOMAINS[op.opcode](*args)).any():
            raise _Unsupported
        return np.asarray(_OPERATIONS[op.opcode](*args), np.int64)

    def _read(self, operand: Operand) -> Lanes:
        value = operand if isinstance(operand, Const) else self._locals.get(operand)
        if value is None and isinstance(operand, Var):
            value = self._constants.get(operand)
        if value is None:
            raise _Unsupported
        is_number = isinstance(value, Const) and value.type in (INT, BOOL)
        return np.array(value.value, np.int64) if isinstance(value, Const) and is_number else value

    def _numbers(self, operand: Operand) -> NDArray[np.int64]:
        if isinstance(value := self._read(operand), Const):
            raise _Unsupported
        return value

    def _assign(self, variable: Var, value: Lanes, mask: Mask) -> None:
        old = self._locals.get(variable, value) if variable.name else value
        if isinstance(value, Const) or isinstance(old, Const):
            if old != value:
                raise _Unsupported
        elif variable.type not in (INT, BOOL):
            raise _Unsupported
        elif old is not value and not mask.all():
            value = np.where(mask, value, old)
        self._locals[variable] = value
