"""Machine instructions on 64-bit words that Python has no operator for.

Every word is an int64, whatever it means, because Numba turns a mix of signed and unsigned
integers into a float.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

Words = NDArray[np.int64]
Amplitudes = NDArray[np.complex128]

_WORD, _DOUBLE_WORD, _REAL = ir.IntType(64), ir.IntType(128), ir.DoubleType()


def _unary(signature: Any, emit: Callable[[Any, Any], Any]) -> Any:
    def define(_: Any, a: Any) -> Any:
        return signature, lambda _context, builder, _signature, args: emit(builder, *args)

    return intrinsic(define)


def _binary(signature: Any, emit: Callable[[Any, Any, Any], Any]) -> Any:
    def define(_: Any, a: Any, b: Any) -> Any:
        return signature, lambda _context, builder, _signature, args: emit(builder, *args)

    return intrinsic(define)


def _high_product(builder: Any, a: Any, b: Any) -> Any:
    product = builder.mul(builder.zext(a, _DOUBLE_WORD), builder.zext(b, _DOUBLE_WORD))
    return builder.trunc(builder.lshr(product, _DOUBLE_WORD(64)), _WORD)


_word, _real = types.int64, types.float64
_OnWords = Callable[[int, int], int]

# The bits of a word as a float, and back; and the value of an unsigned word as a float.
as_real: Callable[[int], float] = _unary(_real(_word), lambda ll, a: ll.bitcast(a, _REAL))
as_word: Callable[[float], int] = _unary(_word(_real), lambda ll, a: ll.bitcast(a, _WORD))
unsigned_real: Callable[[int], float] = _unary(_real(_word), lambda ll, a: ll.uitofp(a, _REAL))
# Unsigned a >> n, a // b, the upper word of a * b, and a < b.
logical_shift: _OnWords = _binary(_word(_word, _word), lambda ll, a, n: ll.lshr(a, n))
unsigned_quotient: _OnWords = _binary(_word(_word, _word), lambda ll, a, b: ll.udiv(a, b))
high_product: _OnWords = _binary(_word(_word, _word), _high_product)
below: Callable[[int, int], bool] = _binary(
    types.boolean(_word, _word), lambda ll, a, b: ll.icmp_unsigned("<", a, b)
)
# The number of set bits, and the position of the lowest.
count_bits: Callable[[int], int] = _unary(_word(_word), lambda ll, a: ll.ctpop(a))
lowest_bit: Callable[[int], int] = _unary(_word(_word), lambda ll, a: ll.cttz(a, ir.IntType(1)(0)))
# A constant as an ordinary int64. Numba compiles a callee again for each literal that it is given.
non_literal: Callable[[int], int] = _unary(_word(_word), lambda ll, a: a)
# An index known not to be negative, which spares Numba its wrap-around test.
unsigned_index: Callable[[int], int] = _unary(types.uint64(_word), lambda ll, a: a)
