"""Prints the IR for people to read. The text is not parsed again.

Locals start with `%` and globals with `@`. A temporary is a number, and variables that have the
same name are told apart by a suffix. A variable's type is shown where it is first assigned.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from typing import Any, assert_never

from libcqasm.compiler.ir.nodes import (
    Block,
    Call,
    Const,
    Exit,
    Function,
    If,
    Loop,
    Module,
    Op,
    Operand,
    Simple,
    Statement,
    Var,
)
from libcqasm.compiler.ir.types import STRING, Array, Record, Type, spell

_INDENT = "    "


def print_module(module: Module) -> str:
    """The functions that can be reached, the entry first, without the library's routines."""
    functions = (function for function in module.functions() if not function.in_library)
    return "\n".join(_FunctionPrinter(module).text(function) for function in functions)


class _FunctionPrinter:
    def __init__(self, module: Module) -> None:
        self._module = module
        self._names: dict[Hashable, str] = {}
        self._counts = Counter[str]()
        self._assigned: set[Var] = set()

    def text(self, function: Function) -> str:
        head = f"function {function.name}({self._targets(function.parameters)})"
        if function.results:
            head += f" -> {self._targets(function.results)}"
        return "\n".join([*self._braced(head, self._module.body(function), ""), ""])

    def _braced(self, head: str, body: Iterable[Statement], indent: str) -> list[str]:
        return [f"{indent}{head} {{", *self._lines(body, indent + _INDENT), f"{indent}}}"]

    def _lines(self, statements: Iterable[Statement], indent: str) -> Iterator[str]:
        for s in statements:
            match s:
                case Op() | Call():
                    yield indent + self._simple(s)
                case If():
                    test = self._operand(s.condition)
                    if not s.then:
                        yield from self._braced(f"if not {test}", s.otherwise, indent)
                    elif not s.otherwise:
                        yield from self._braced(f"if {test}", s.then, indent)
                    else:
                        yield from self._braced(f"if {test}", s.then, indent)[:-1]
                        yield from self._braced("} else", s.otherwise, indent)
                case Loop():
                    yield from self._braced("loop", s.body, indent)
                case Block():
                    label = self._unique(s.label, s.label.name)
                    yield from self._braced(f"block {label}", s.body, indent)
                case Exit():
                    yield f"{indent}exit {self._unique(s.label, s.label.name)}"
                case _:
                    assert_never(s)

    def _simple(self, s: Simple) -> str:
        args = ", ".join(map(self._operand, s.args))
        if isinstance(s, Call):
            text = f"call {'library.' * s.function.in_library}{s.function.name}({args})"
        else:
            text = f"{s.opcode} {args}".rstrip()
        return f"{self._targets(s.results)} = {text}" if s.results else text

    def _targets(self, variables: tuple[Var, ...]) -> str:
        typed = [
            self._operand(v) + ("" if v in self._assigned else f": {spell(v.type)}")
            for v in variables
        ]
        self._assigned.update(variables)
        return ", ".join(typed)

    def _operand(self, operand: Operand) -> str:
        if isinstance(operand, Const):
            return _constant(operand.type, operand.value)
        if operand in self._module.globals:
            return f"@{operand.name}"
        return self._unique(operand, f"%{operand.name}")

    def _unique(self, thing: Hashable, name: str) -> str:
        if thing not in self._names:
            self._counts[name] += 1
            count = self._counts[name]
            suffix = str(count) if name == "%" else f".{count}" if count > 1 else ""
            self._names[thing] = name + suffix
        return self._names[thing]


def _constant(of: Type, value: Any) -> str:
    if of == STRING:
        return f"string({json.dumps(''.join(map(chr, value)))})"
    if isinstance(of, Array):
        return f"[{', '.join(_constant(of.element, item) for item in value)}]"
    if isinstance(of, Record):
        return f"{of.name}({', '.join(map(_constant, of.types, value))})"
    return json.dumps(value) if isinstance(value, bool | str) else repr(value)
