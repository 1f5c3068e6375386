"""The names that a statement can see, and the resources that declarations make for them."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Any

from libcqasm.base import limits
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import CompileError, FollowOnError, LimitError, Reporter
from libcqasm.base.source import NOWHERE, Span
from libcqasm.languages.openqasm import terms
from libcqasm.languages.openqasm.emitter import Emitter
from libcqasm.languages.openqasm.functions import CONSTANTS
from libcqasm.languages.openqasm.outcomes import Bit, Qubit
from libcqasm.languages.openqasm.references import BitPlaces, Qubits, Reference, Variable
from libcqasm.languages.openqasm.values import Type, Value
from libcqasm.syntax import ast


class Scope:
    """The names of one block. That of a gate or a subroutine sees only the constants outside it."""

    def __init__(self, outer: Scope | None = None, *, is_closed: bool = False) -> None:
        self.outer, self._is_closed = outer, is_closed
        self.names: dict[str, Reference | None] = {}  # None after an error in the declaration
        self.own_bits: list[Bit] = []
        self.qubit_nodes: dict[object, ast.Expression] = {}  # by the key of a shared operand

    def bind(self, name: str, reference: Reference | None) -> None:
        """Give a new name its meaning."""
        if name.startswith("$"):
            raise CompileError(f"`{name}` is a physical qubit, which needs no declaration")
        if self.names.get(name) is not None:
            raise CompileError(f"`{name}` is declared already")
        self.names[name] = reference
        self.qubit_nodes.clear()

    def find(self, name: str, reporter: Reporter) -> Reference:
        """What a name means here. Raises `CompileError` if it means nothing."""
        only_constants = False
        for scope in self._outwards():
            if name in scope.names:
                if (found := scope.names[name]) is None:
                    raise FollowOnError
                if only_constants and not isinstance(found, Value):
                    if name in CONSTANTS:
                        break
                    hint = "pass it as an argument; only constants are seen inside"
                    raise CompileError(f"`{name}` is declared outside this definition", hint=hint)
                return found
            only_constants |= scope._is_closed
        if name in CONSTANTS:
            return CONSTANTS[name]
        if name in reporter.poisoned_names:
            raise FollowOnError
        known = [*CONSTANTS, *(each for scope in self._outwards() for each in scope.names)]
        raise CompileError(f"`{name}` is not declared", hint=did_you_mean(name, known))

    def _outwards(self) -> Iterator[Scope]:
        scope: Scope | None = self
        while scope:
            yield scope
            scope = scope.outer


class Resources:
    """Declares cQASM resources. Those without a span are local, and the user does not see them."""

    def __init__(self, emitter: Emitter) -> None:
        self._emitter = emitter
        self.declared_qubits: list[Qubit] = []
        self._physical: dict[int, tuple[Qubit, ast.Declaration]] = {}
        self._global_bits: dict[str, str] = {}  # the resource for each name
        self.inputs: set[str] = set()  # the names of the program's inputs
        self.outputs: set[str] = set()
        self._bits = 0

    @property
    def qubits(self) -> list[Qubit]:
        """The declared qubits, and then the physical ones by number."""
        return self.declared_qubits + [self._physical[n][0] for n in sorted(self._physical)]

    def new_qubits(self, name: str, size: int | None, span: Span) -> Qubits:
        """A qubit, or with a size, a register."""
        self._check_size(len(self.declared_qubits) + (size or 1), "qubits")
        resource = self._declare(terms.type_name("qubit"), name, size, span)
        qubits = tuple(Qubit(resource, at, name) for at in _indices(size))
        for qubit in qubits:
            qubit.number = len(self.declared_qubits)
            self.declared_qubits.append(qubit)
        return Qubits(qubits, size is None)

    def physical_qubit(self, name: str) -> Qubits:
        """The qubit that `$3` stands for."""
        if not re.fullmatch(r"\$[0-9]{1,9}", name):
            raise CompileError(f"there is no physical qubit `{name[:20]}`")
        if (number := int(name[1:])) not in self._physical:
            qubit = Qubit(resource := self._emitter.fresh_name(f"q{number}"), None, f"${number}")
            qubit.number, span = number, self._emitter.span
            declaration = ast.Declaration(terms.type_name("qubit"), resource, span=span)
            self._physical[number] = qubit, declaration
        return Qubits((self._physical[number][0],), True)

    def new_bits(
        self, name: str, size: int | None, span: Span | None, *, is_input: bool
    ) -> BitPlaces:
        """A bit, or with a size, a register. The global ones are what shots are counted by."""
        self._bits += size or 1
        self._check_size(self._bits, "bits")
        resource = self._declare(terms.TRUTH, name, size, span, settable=is_input)
        bits = tuple(Bit(resource, at, name) for at in _indices(size))
        for bit in bits if is_input else ():
            bit.is_written = True
        if span and bits:
            self._global_bits[name] = resource
        return BitPlaces(bits, size is None)

    def new_variable(
        self,
        name: str,
        type_: Type,
        shape: tuple[int, ...] = (),
        span: Span | None = None,
        stored_as: ast.TypeName | None = None,
    ) -> Variable:
        """A variable or an array of any type but bits."""
        parts = 2 if type_.kind == "complex" else 1
        size = math.prod(shape) * parts if shape or parts > 1 else None
        if (size or 1) > limits.ARRAY_SIZE:
            raise CompileError(f"an array has at most {limits.ARRAY_SIZE:,} elements")
        resource = ast.shared(
            ast.Name(self._declare(stored_as or type_.in_cqasm, name, size, span))
        )
        strides = tuple(math.prod(shape[at + 1 :]) * parts for at in range(len(shape)))
        variable = Variable(type_, resource, None if size is None else 0, shape, strides, stored_as)
        if type_.kind == "angle" and self._emitter.keeps_slopes:
            variable.slopes = ast.Name(self._declare(terms.REAL, f"{name}_slope", size, None))
        return variable

    def closing_statements(self) -> list[ast.Statement]:
        """What is known only at the end: the physical qubits, and the bits to count."""
        statements: list[ast.Statement] = [self._physical[n][1] for n in sorted(self._physical)]
        if self._physical:
            free = (n for n in range(len(self.qubits)) if n not in self._physical)
            layout = [next(free) for _ in self.declared_qubits] + sorted(self._physical)
            span = self._physical[layout[-1]][1].span
            statements.append(ast.Directive("qx", "layout", {"qubits": layout}, span=span))
        outputs = [resource for name, resource in self._global_bits.items() if name in self.outputs]
        if counted := outputs or list(self._global_bits.values()):
            statements.append(ast.Directive("qx", "counts", {"bits": counted}))
        return statements

    def _declare(
        self,
        type_: ast.TypeName,
        name: str,
        size: int | None,
        span: Span | None,
        *,
        settable: bool = True,
    ) -> str:
        emitter = self._emitter
        resource = emitter.fresh_name(_in_cqasm(name) if span else f"local_{_in_cqasm(name)}")
        data: dict[str, Any] = {} if resource == name else {"name": name}
        data |= {} if settable else {"settable": False}
        data |= {"input": True} if name in self.inputs else {}
        notes = (ast.Directive("qx", "variable", data),) if data and span else ()
        if size != 0:
            # The simulator takes a resource that has no place in any source for a temporary.
            place = NOWHERE._replace() if span is NOWHERE else span or NOWHERE
            length = terms.node(size) if size else None
            emitter.declarations.append(
                ast.Declaration(type_, resource, length, None, notes, place)
            )
        return resource

    def _check_size(self, total: int, what: str) -> None:
        if total > (most := self._emitter.context.reporter.limits.qubits):
            message = f"a program can have at most {most:,} {what}"
            raise LimitError(message, hint=limits.limit_hint("qubits"))


def _indices(size: int | None) -> list[int | None] | range:
    return [None] if size is None else range(size)


def _in_cqasm(name: str) -> str:
    """The nearest name that cQASM can spell, such as `theta` for a Greek letter."""
    words = (c if c.isascii() else unicodedata.name(c, "_").split()[-1] for c in name)
    spelled = re.sub(r"[^a-z0-9_]", "_", "".join(words).lower())
    return spelled if spelled[:1].isalpha() or spelled[:1] == "_" else f"_{spelled}"
