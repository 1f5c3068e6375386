"""Indices, ranges and index sets, applied to registers, arrays and the bits of integers."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from libcqasm.base.reporting import CompileError, count
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm import tree as qasm
from libcqasm.languages.openqasm.references import (
    BitField,
    BitPlaces,
    Duration,
    Qubits,
    Reference,
    Storage,
    Variable,
)
from libcqasm.languages.openqasm.terms import Term, apply
from libcqasm.languages.openqasm.values import BOOL, Array, Bits, Scalar, Value


class Subscripts:
    """Finds the part of something that a subscript names. An index may depend on the run."""

    def __init__(self, storage: Storage, evaluate: Callable[[qasm.Expression], Value]) -> None:
        self._storage, self._evaluate = storage, evaluate

    def part(self, whole: Reference, indices: Sequence[qasm.Expression]) -> Reference:
        """What `whole[indices]` stands for."""
        if isinstance(whole, Variable) and whole.shape:
            return self._of_array(whole, indices)
        if len(indices) > 1:
            hint = "an index set has braces, as in `q[{0, 2}]`"
            raise CompileError("only an array takes several indices", hint=hint)
        index = indices[0]
        if isinstance(whole, Duration | BitField):
            whole = self._storage.load(whole)
        match whole:
            case Qubits(is_single=False) | BitPlaces(is_single=False):
                items, at = whole.items, self._positions(index, len(whole.items))
                if isinstance(at, int):
                    return type(whole)((items[at],), True)  # type: ignore[arg-type]
                if isinstance(at, Sequence):
                    return type(whole)(tuple(items[k] for k in at))  # type: ignore[misc]
                return replace(whole, is_single=True, choice=at)
            case Bits(values):
                at = self._positions(index, len(values))
                if isinstance(at, int):
                    return Scalar(BOOL, values[at])
                if isinstance(at, Sequence):
                    return Bits(tuple(values[k] for k in at))
                return self._storage.chosen_bit(values, at)
            case Variable() | Scalar() if whole.type.has_bits:
                at = self._positions(index, whole.type.width)
                return (
                    BitField(whole, at) if isinstance(at, Sequence) else BitField(whole, [at], True)
                )
            case Array((size,), elements) if isinstance(at := self._positions(index, size), int):
                return elements[at]
        raise CompileError("this cannot be indexed", hint="only registers, arrays and integers can")

    def _of_array(self, array: Variable, indices: Sequence[qasm.Expression]) -> Variable:
        if len(indices) > len(array.shape):
            raise CompileError(f"this array has only {count(len(array.shape), 'dimension')}")
        offset, shape, strides = array.offset or 0, [], []
        for index, size, stride in zip(indices, array.shape, array.strides, strict=False):
            at = self._positions(index, size)
            if isinstance(at, range):
                shape.append(len(at))
                strides.append(stride * at.step)
                at = at.start
            elif isinstance(at, Sequence):
                raise CompileError("an array cannot be indexed by a set", index.span)
            offset = apply("+", offset, apply("*", at, stride))
        shape += array.shape[len(indices) :]
        strides += array.strides[len(indices) :]
        return replace(array, offset=offset, shape=tuple(shape), strides=tuple(strides))

    def _positions(self, index: qasm.Expression, size: int) -> Term | Sequence[int]:
        try:
            if isinstance(index, qasm.Range):
                return self._range(index, size)
            if isinstance(index, qasm.Items):
                if not index.items:
                    raise CompileError("an index set cannot be empty")
                return [_inside(self._constant(item), size) for item in index.items]
            at = self._storage.whole(self._evaluate(index), "an index")
            return _inside(at, size) if isinstance(at, int) else self._checked(at, size)
        except CompileError as fault:
            raise fault.at(index.span) from None

    def _range(self, node: qasm.Range, size: int) -> range:
        step = self._constant(node.step) if node.step else 1
        if not step:
            raise CompileError("the step of a range cannot be 0")
        first, last = (0, size - 1) if step > 0 else (size - 1, 0)
        first = _inside(self._constant(node.start), size) if node.start else first
        if node.stop:
            last = self._constant(node.stop)
            last += size * (last < 0)
        if not (positions := range(first, last + (1 if step > 0 else -1), step)):
            raise CompileError("this range is empty", hint="`a:-1:b` counts down")
        if not 0 <= positions[-1] < size:
            raise _outside(positions[-1] - size * (positions[-1] < 0), size)
        return positions

    def _constant(self, node: qasm.Expression) -> int:
        value = self._storage.whole(self._evaluate(node), "an index")
        if not isinstance(value, int):
            message = "a slice or an index set that depends on the run is not supported"
            raise CompileError(message, node.span, "a single index may; loop over the elements")
        return value

    def _checked(self, index: Term, size: int) -> Term:
        emitter = self._storage.emitter
        if not size:
            raise CompileError("this has no elements")
        index = emitter.computed(index, terms.SIGNED)
        from_end = terms.select(apply("<", index, 0), size, 0)
        at = emitter.saved(apply("+", index, from_end), terms.SIGNED)
        outside = terms.logic("||", apply("<", at, 0), apply(">=", at, size))
        emitter.fail_if(outside, f"an index is outside 0 to {size - 1}")
        return at


def _inside(index: int, size: int) -> int:
    if not -size <= index < size:
        raise _outside(index, size)
    return index % size


def _outside(index: int, size: int) -> CompileError:
    hint = f"the indices are 0 to {size - 1}" if size else None
    return CompileError(f"index {index} is outside {count(size, 'element')}", hint=hint)
