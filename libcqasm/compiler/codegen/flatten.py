"""Lowering records to their words, and arrays to addresses on the heap."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from libcqasm.compiler.ir.builder import Builder
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Call, Const, Op, Operand, Simple, Statement, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import (
    BOOL,
    CHAR,
    FLOAT,
    INT,
    REGISTER,
    Array,
    Record,
    Type,
    is_pointer,
    on_heap,
    words,
)

_BOX = Array(Array(INT))  # a register: one word, which points to the list of its qubits
LENGTH_WORD = constant("length")  # the second argument of a PEEK that reads an array's length


def _stored(of: Type) -> Type:
    return _BOX if of is REGISTER else of


def _machine(word: Type) -> Type:
    return INT if is_pointer(word) or word is CHAR else word


def _word_names(of: Type, name: str) -> Iterator[str]:
    if not isinstance(of, Record):
        yield name
        return
    for field, part in zip(of.fields, of.types, strict=True):
        yield from _word_names(part, name and f"{name}_{field}")


class Flattener:
    """Rewrites statements so that every operand is one machine word.

    `integers` and `reals` gather the constants that the heap starts with, by address.
    """

    def __init__(self, library: Library) -> None:
        self._library, self._names = library, {k: v.value for k, v in library.constants.items()}
        self._words: dict[Var, tuple[Var, ...]] = {}
        self._addresses: dict[tuple[Type, str], int] = {}
        self.reals: dict[int, list[float]] = {}
        self.top: int = self._names["CONSTANTS"]
        self.integers: dict[int, list[int]] = {}

    def variable(self, variable: Var) -> tuple[Var, ...]:
        if variable not in self._words:
            parts = zip(
                words(variable.type), _word_names(variable.type, variable.name), strict=True
            )
            self._words[variable] = tuple(
                replace(variable, type=_machine(word), name=name) for word, name in parts
            )
        return self._words[variable]

    def variables(self, variables: Sequence[Var]) -> tuple[Var, ...]:
        return tuple(word for variable in variables for word in self.variable(variable))

    def operand(self, operand: Operand) -> tuple[Operand, ...]:
        return self.variable(operand) if isinstance(operand, Var) else self._constant(*operand)

    def operands(self, operands: Sequence[Operand]) -> tuple[Operand, ...]:
        return tuple(word for operand in operands for word in self.operand(operand))

    def _constant(self, of: Type, value: Any) -> tuple[Const, ...]:
        if isinstance(of, Record):
            parts = zip(of.types, value, strict=True)
            return tuple(word for part in parts for word in self._constant(*part))
        if not isinstance(of, Array):
            return (Const(_machine(of), value),)
        key = of, repr(value)
        if value and key not in self._addresses:
            items = [word.value for item in value for word in self._constant(of.element, item)]
            # Its one reference is never given up, so it is neither changed nor freed.
            header = [1, len(value), 0, *self._layout(of)]
            self._addresses[key], start = self.top, self.top + len(header)
            if words(of.element)[0] is FLOAT:
                self.integers[self.top], self.reals[start] = header, items
            else:
                self.integers[self.top] = header + list(map(int, items))
            self.top = start + len(items)
        return (constant(self._addresses.get(key, 0)),)

    def _layout(self, array: Type) -> tuple[int, int]:
        array = _stored(array)
        assert isinstance(array, Array)
        parts = words(array.element)
        kind = "POINTERS" if on_heap(array.element) else "REALS" if FLOAT in parts else "INTEGERS"
        return self._names[kind], len(parts)

    def change(self, s: Simple, unshared: int = 0) -> list[Statement]:
        """The statements on words that do the work of one statement.

        The first `unshared` arrays on the path of a store are known to have one owner.
        """
        code = self._code = Builder(span=s.span)
        results = self.variables(s.results)
        if isinstance(s, Call):
            code.add(Call(s.function, self.operands(s.args), results, s.span, s.safe))
            return code.statements
        values = self._lower(s, unshared)
        if values is None:
            code.add(Op(s.opcode, self.operands(s.args), results, s.span))
        for result, value in zip(results, values or (), strict=False):
            code.assign(result, value)
        return code.statements

    def _lower(self, op: Op, unshared: int) -> Sequence[Operand] | None:
        """Write the code for an operation and return its result's words; None if it needs none."""
        code, args = self._code, op.args
        of = _stored(op.results[0].type) if op.results else INT
        match op.opcode:
            case Opcode.COPY | Opcode.ADDRESS:
                return self.operand(args[0])
            case Opcode.PACK if isinstance(of, Record):
                return self.operands(args)
            case Opcode.PACK:
                block = self._routine("allocate", len(args), *self._layout(of))
                self._poke(
                    code.compute(Opcode.ADD, block, self._names["HEADER"]), self.operands(args)
                )
                return [block]
            case Opcode.ZEROS:
                return [self._routine("allocate_zeros", *self.operand(args[0]), *self._layout(of))]
            case Opcode.LENGTH:
                return [self._length(self._load(args[0], args[1:])[0])]
            case Opcode.LOAD | Opcode.CONTENTS:
                values = self._load(args[0], args[1:] or [constant(0)])
                if on_heap(of):
                    self._retain(values[-1])
                return values
            case Opcode.STORE | Opcode.EXTEND:
                self._store(op, unshared)
            case Opcode.SET_CONTENTS:
                at = code.compute(Opcode.ADD, *self.operand(args[0]), self._names["HEADER"])
                self._routine("release", self._peek(at))
                self._poke(at, self.operand(args[1]))
            case Opcode.RETAIN:
                self._retain(self.operand(args[0])[-1])
            case Opcode.RELEASE:
                self._routine("release", self.operand(args[0])[-1])
            case Opcode.KEEP if args[:1] and args[0].type is REGISTER:
                pass
            case Opcode.PRAGMA:
                data = [part for at in range(len(args)) for part in self._datum(args, at)]
                code.add(Op(Opcode.PRAGMA, tuple(data), self.variables(op.results), op.span))
            case _:
                return None
        return ()

    def _datum(self, args: Sequence[Operand], at: int) -> Sequence[Operand]:
        """A pragma gets an array as the start of the heap, and the place of its items there."""
        value, key = args[at], args[at - 1]
        if not isinstance(value.type, Array):
            return self.operand(value)
        assert isinstance(key, Const)
        heap = "heap[0]" if value.type.element is INT else "reals[0]"
        place = self._code.compute(Opcode.ADD, *self.operand(value), self._names["HEADER"])
        return constant(heap), constant(f"{key.value}_at"), place

    def _routine(self, name: str, *args: Operand | int) -> Operand:
        return self._library.call(self._code, name, *args)

    def _retain(self, block: Operand) -> None:
        self._code.emit(Opcode.ASM, "inc heap[{}]", block)

    def _peek(self, at: Operand, offset: int = 0, of: Type = INT) -> Operand:
        code = self._code
        word = code.emit(
            Opcode.PEEK,
            code.compute(Opcode.ADD, at, offset) if offset else at,
            result=FLOAT if of is FLOAT else INT,
        )
        return code.compute(Opcode.CNE, word, 0) if of is BOOL else word

    def _length(self, block: Operand) -> Operand:
        at = self._code.compute(Opcode.ADD, block, self._names["LENGTH"])
        return self._code.emit(Opcode.PEEK, at, LENGTH_WORD, result=INT)

    def _poke(self, at: Operand, values: Sequence[Operand]) -> None:
        code = self._code
        for k, value in enumerate(values):
            word = code.emit(Opcode.MOV, value, result=INT) if value.type is BOOL else value
            code.emit(Opcode.POKE, code.compute(Opcode.ADD, at, k) if k else at, word)

    def _item(self, block: Operand, index: Operand, element: Type) -> Operand:
        """The address of an array's item. The part that a loop can hoist is added first."""
        stride, code = len(words(element)), self._code
        offset = code.compute(Opcode.MUL, index, stride) if stride > 1 else index
        steady, rest = (offset, block) if isinstance(offset, Const) else (block, offset)
        return code.compute(
            Opcode.ADD, rest, code.compute(Opcode.ADD, steady, self._names["HEADER"])
        )

    def _load(self, root: Operand, path: Sequence[Operand]) -> Sequence[Operand]:
        values, of = self.operand(root), _stored(root.type)
        for step in path:
            if isinstance(of, Array):
                at, of = self._item(values[0], self.operand(step)[0], of.element), of.element
                values = tuple(self._peek(at, k, w) for k, w in enumerate(words(of)))
            else:
                first, of = _field(of, step)
                values = values[first:][: len(words(of))]
        return values

    def _store(self, op: Op, unshared: int) -> None:
        """Each array on the way is first made the only owner of its block."""
        root, (_, *path, value) = op.results[0], op.args
        code, of, values = self._code, root.type, self.operand(value)
        slots, at = self.variable(root), None  # the place is variables, or else an address

        def read(k: int) -> Operand:
            return slots[k] if at is None else self._peek(at, k)

        def write(new: Sequence[Operand]) -> None:
            if at is not None:
                self._poke(at, new)
            for slot, value in zip(slots if at is None else (), new, strict=False):
                code.assign(slot, value)

        for step in path:
            if isinstance(of, Array):
                if (unshared := unshared - 1) < 0:
                    with code.when(code.compute(Opcode.CGT, self._peek(read(0)), 1)):
                        write([self._routine("unshare", read(0), 0)])
                at, of = self._item(read(0), self.operand(step)[0], of.element), of.element
            else:
                first, of = _field(of, step)
                slots, at = slots[first:], at and code.compute(Opcode.ADD, at, first)
        if op.opcode is Opcode.EXTEND and value.type == of:
            values = (self._routine("extend", read(0), *values),)
        elif op.opcode is Opcode.EXTEND:  # by one item; see `appending.append_items`
            kind, stride = self._layout(of)
            length = self._length(block := read(0))
            longer = code.compute(Opcode.ADD, length, 1)
            must_move = self._routine("must_move", block, longer, stride)
            with code.capture() as moved:
                write([self._routine("grow", block, kind, stride)])
            with code.capture() as kept:
                self._poke(code.compute(Opcode.ADD, block, self._names["LENGTH"]), [longer])
            code.branch(must_move, moved, kept)
            self._poke(self._item(read(0), length, value.type), values)
            return
        elif on_heap(of):
            self._routine("release", read(len(values) - 1))
        write(values)


def _field(record: Type, step: Operand) -> tuple[int, Type]:
    """The number of a field's first word, and its type."""
    assert isinstance(record, Record) and isinstance(step, Const)
    return sum(len(words(t)) for t in record.types[: step.value]), record.types[step.value]
