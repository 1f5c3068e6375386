"""Telling LLVM what it cannot work out about a compiled loop."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

_BIT = ir.IntType(1)


def _rarely(_: Any, condition: Any) -> Any:
    def emit(_context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        signature = ir.FunctionType(_BIT, [_BIT, _BIT])
        expect = builder.module.declare_intrinsic("llvm.expect", [_BIT], signature)
        return builder.call(expect, [args[0], _BIT(0)])

    return types.boolean(types.boolean), emit


def _assume(_: Any, condition: Any) -> Any:
    def emit(context: Any, builder: Any, _signature: Any, args: Any) -> Any:
        builder.assume(args[0])
        return context.get_dummy_value()

    return types.none(types.boolean), emit


# The condition itself. What depends on it is laid out of the way, and behind a real branch: the
# CPU predicts a branch, whereas it has to wait for a conditional move.
rarely: Callable[[bool], bool] = intrinsic(_rarely)
# Promises that a condition holds.
assume: Callable[[bool], None] = intrinsic(_assume)
