"""Writing explicit SIMD code for Numba, in vectors as wide as the CPU's.

A function marked `vector_code` runs once, while Numba compiles its caller, and each operation in it
emits LLVM instructions. Its Python loops are therefore unrolled; `Emitter.subsets` and
`Emitter.count` make loops that remain at run time.

The unit of work is a `Row`: as many consecutive amplitudes as a vector has lanes, held as one
vector of real parts and one of imaginary parts, so that complex arithmetic needs no shuffles.
"""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils, codegen, config
from numba.extending import intrinsic

_I32, _I64 = ir.IntType(32), ir.IntType(64)


def _vector_bytes() -> int:
    features = config.CPU_FEATURES
    if features is None:
        features = codegen.get_host_cpu_features()
        if config.CPU_NAME:  # Numba keeps the host's features, which the named CPU may lack.
            features = features.replace("+avx512f", "")
    enabled = features.split(",")
    return 64 if "+avx512f" in enabled else 32 if "+avx" in enabled else 16


VECTOR_BYTES = _vector_bytes()
LINE_BYTES = 64  # of the cache


def lane_bits(amplitude_bytes: int) -> int:
    """How many of the lowest bits of an amplitude's index number its lane."""
    return (2 * VECTOR_BYTES // amplitude_bytes).bit_length() - 1


@dataclass(frozen=True)
class Index:
    """A 64-bit integer of the compiled code."""

    builder: Any
    value: Any

    def __add__(self, other: Index | int) -> Index:
        return self._combine(self.builder.add, other)

    def __sub__(self, other: Index | int) -> Index:
        return self._combine(self.builder.sub, other)

    def __mul__(self, other: Index | int) -> Index:
        return self._combine(self.builder.mul, other)

    def __and__(self, other: Index | int) -> Index:
        return self._combine(self.builder.and_, other)

    def _combine(self, operation: Any, other: Index | int) -> Index:
        operand = _I64(other) if isinstance(other, int) else other.value
        return Index(self.builder, operation(self.value, operand))


@dataclass(frozen=True)
class Vector:
    """A vector of reals. A product that is then added becomes one fused instruction."""

    builder: Any
    value: Any

    def __add__(self, other: Vector) -> Vector:
        return self._combine(self.builder.fadd, other)

    def __sub__(self, other: Vector) -> Vector:
        return self._combine(self.builder.fsub, other)

    def __mul__(self, other: Vector) -> Vector:
        return self._combine(self.builder.fmul, other)

    def shuffle(self, other: Vector, lanes: Iterable[int]) -> Vector:
        """Pick `lanes` out of this vector followed by `other`."""
        picks = list(lanes)
        mask = ir.Constant(ir.VectorType(_I32, len(picks)), picks)
        return Vector(self.builder, self.builder.shuffle_vector(self.value, other.value, mask))

    def _combine(self, operation: Any, other: Vector) -> Vector:
        return Vector(self.builder, operation(self.value, other.value, flags=("contract",)))


@dataclass(frozen=True)
class Row:
    """A vector of complex numbers."""

    real: Vector
    imag: Vector

    def __mul__(self, other: Row) -> Row:
        return Row(
            self.real * other.real - self.imag * other.imag,
            self.real * other.imag + self.imag * other.real,
        )

    def plus_product(self, a: Row, b: Row) -> Row:
        return Row(
            self.real + a.real * b.real - a.imag * b.imag,
            self.imag + a.real * b.imag + a.imag * b.real,
        )


class Emitter:
    """The loops, constants and lane masks of one piece of vector code."""

    def __init__(self, builder: Any, real: Any) -> None:
        self.builder = builder
        self.real_bits = 64 if isinstance(real, ir.DoubleType) else 32
        self.lanes = 8 * VECTOR_BYTES // self.real_bits
        self.vector = ir.VectorType(real, self.lanes)

    def subsets(self, mask: Index) -> Iterator[Index]:
        """Loop over the integers that have no bits outside `mask`, rising."""
        # Subtracting the mask adds one, with the carry running through the bits outside it.
        return self._loop(lambda at: (at - mask) & mask, _I64(0))

    def subset_pairs(self, mask: Index, other: Index) -> Iterator[tuple[Index, Index]]:
        """As `subsets`, each with the next subset of `other`; those start again if they run out."""
        slot = cgutils.alloca_once_value(self.builder, _I64(0))
        for subset in self.subsets(mask):
            companion = Index(self.builder, self.builder.load(slot))
            yield subset, companion
            self.builder.store(((companion - other) & other).value, slot)

    def constant(self, value: int) -> Index:
        return Index(self.builder, _I64(value))

    def if_equal(self, index: Index, value: int) -> Any:
        """A context whose code runs only if `index` has this value."""
        return self.builder.if_then(self.builder.icmp_signed("==", index.value, _I64(value)))

    def count(self, stop: Index) -> Iterator[Index]:
        """Loop over `range(stop)`, which is not empty."""
        return self._loop(lambda at: at + 1, stop.value)

    def _loop(self, advance: Callable[[Index], Index], stop: Any) -> Iterator[Index]:
        builder = self.builder
        before, body = builder.block, builder.append_basic_block("loop")
        builder.branch(body)
        builder.position_at_end(body)
        at = builder.phi(_I64)
        at.add_incoming(_I64(0), before)
        yield Index(builder, at)
        following = advance(Index(builder, at)).value
        at.add_incoming(following, builder.block)
        after = builder.append_basic_block("loop.end")
        builder.cbranch(builder.icmp_signed("!=", following, stop), body, after)
        builder.position_at_end(after)

    def variables(self, rows: int) -> Memory:
        """Rows that start at zero and can change in a loop. LLVM keeps them in registers."""
        kind = ir.ArrayType(self.vector, 2 * rows)
        slot = cgutils.alloca_once(self.builder, kind)
        self.builder.store(ir.Constant(kind, None), slot)
        return Memory(self, slot, self.vector.element)

    def broadcast(self, scalar: Any) -> Any:
        kind = ir.VectorType(scalar.type, self.lanes)
        first = self.builder.insert_element(ir.Constant(kind, None), scalar, _I32(0))
        zeros = ir.Constant(ir.VectorType(_I32, self.lanes), None)
        return self.builder.shuffle_vector(first, first, zeros)

    def number(self, real: float) -> Row:
        parts = (ir.Constant(self.vector, [part] * self.lanes) for part in (real, 0.0))
        return Row(*(Vector(self.builder, part) for part in parts))

    def where(self, controls: Index, values: Index, met: Row, unmet: Row) -> Row:
        """`met` in the lanes whose number has `values` in the bits `controls`, else `unmet`."""
        masked = self.builder.and_(self._lane_numbers(), self._in_lanes(controls))
        return self._select(masked, self._in_lanes(values), met, unmet)

    def where_odd(self, base: Index, mask: Index, odd: Row, even: Row) -> Row:
        """`odd` where, in the row at `base`, the index has an odd number of `mask`'s bits."""
        builder = self.builder
        bits = builder.and_(self._lane_numbers(), self._in_lanes(mask))
        one = self._in_lanes(self.constant(1))
        parities = bits
        for _ in range(self.lanes.bit_length() - 2):
            parities = builder.xor(parities, bits := builder.lshr(bits, one))
        above = self._in_lanes(Index(builder, builder.ctpop((base & mask).value)) & 1)
        return self._select(builder.and_(parities, one), above, even, odd)

    def _lane_numbers(self) -> Any:
        kind = ir.VectorType(ir.IntType(self.real_bits), self.lanes)
        return ir.Constant(kind, list(range(self.lanes)))

    def _in_lanes(self, bits: Index) -> Any:
        low = (bits & self.lanes - 1).value
        return self.broadcast(self.builder.trunc(low, ir.IntType(self.real_bits)))

    def _select(self, a: Any, b: Any, equal: Row, unequal: Row) -> Row:
        builder = self.builder
        chosen = builder.icmp_unsigned("==", a, b)
        return Row(
            Vector(builder, builder.select(chosen, equal.real.value, unequal.real.value)),
            Vector(builder, builder.select(chosen, equal.imag.value, unequal.imag.value)),
        )


class Memory:
    """An array of complex numbers. `memory[at]` is the row that starts at amplitude `at`."""

    def __init__(self, emitter: Emitter, data: Any, real: Any) -> None:
        self._emitter, self._builder = emitter, emitter.builder
        self._reals = self._builder.bitcast(data, real.as_pointer())

    def __getitem__(self, at: Index | int) -> Row:
        builder = self._builder
        return Row(*(Vector(builder, builder.load(half, align=4)) for half in self._halves(at)))

    def __setitem__(self, at: Index | int, row: Row) -> None:
        for part, half in zip((row.real, row.imag), self._halves(at), strict=True):
            self._builder.store(part.value, half, align=4)

    def splat(self, at: Index | int) -> Row:
        """The ordinary complex number at `at`, in every lane."""
        builder, emitter = self._builder, self._emitter
        parts = (builder.load(self._address(at, part)) for part in (0, 1))
        rounded = (builder.fptrunc(part, emitter.vector.element) for part in parts)
        return Row(*(Vector(builder, emitter.broadcast(part)) for part in rounded))

    def prefetch(self, at: Index) -> None:
        """Start fetching the cache line of amplitude `at` into the level-2 cache."""
        pointer = self._builder.bitcast(self._address(at, 0), cgutils.voidptr_t)
        kind = ir.FunctionType(ir.VoidType(), [pointer.type, _I32, _I32, _I32])
        function = cgutils.get_or_insert_function(self._builder.module, kind, "llvm.prefetch.p0")
        for_reading, level_two, of_data = _I32(0), _I32(2), _I32(1)
        self._builder.call(function, [pointer, for_reading, level_two, of_data])

    def _halves(self, at: Index | int) -> list[Any]:
        kind, lanes = self._emitter.vector.as_pointer(), self._emitter.lanes
        return [self._builder.bitcast(self._address(at, skip), kind) for skip in (0, lanes)]

    def _address(self, at: Index | int, reals: int) -> Any:
        offset = _I64(2 * at + reals) if isinstance(at, int) else (at * 2 + reals).value
        return self._builder.gep(self._reals, [offset], inbounds=True)


def vector_code(function: Callable[..., None]) -> Callable[..., None]:
    """Make `function(emitter, ...)` callable from compiled code, without its first argument.

    Complex arrays arrive as `Memory` and integers as `Index`. The first argument is an array, and
    sets the precision.
    """

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def real(array: Any) -> Any:
            return context.get_value_type(array.dtype.underlying_float)

        def wrap(kind: Any, value: Any) -> Memory | Index:
            if isinstance(kind, types.Array):
                data = context.make_array(kind)(context, builder, value).data
                return Memory(emitter, data, real(kind))
            return Index(builder, value)

        emitter = Emitter(builder, real(signature.args[0]))
        function(emitter, *map(wrap, signature.args, values))
        return context.get_dummy_value()

    @functools.wraps(function)
    def declare(_: Any, *kinds: Any) -> Any:
        return types.void(*(k if isinstance(k, types.Array) else types.int64 for k in kinds)), emit

    return cast(Callable[..., None], intrinsic(declare))
