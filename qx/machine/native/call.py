"""Calling a translated program from the compiled processor."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from qx.support.intrinsics import Words


def _call_rows(_: Any, address: Any, registers: Any, cells: Any, stack: Any, steps: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        pairs = zip(signature.args[1:4], args[1:4], strict=True)
        arrays = [context.make_array(of)(context, builder, array) for of, array in pairs]
        room = builder.extract_value(arrays[-1].shape, 0)
        given = [*(array.data for array in arrays), room, args[4]]
        function = ir.FunctionType(args[4].type, [each.type for each in given])
        return builder.call(builder.inttoptr(args[0], function.as_pointer()), given)

    return types.int64(types.int64, registers, cells, stack, types.int64), emit


# Calls the function at an address, which `translation.translate` describes.
call_rows: Callable[[int, Words, Words, Words, int], int] = intrinsic(_call_rows)
