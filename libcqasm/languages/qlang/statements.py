"""QLang's statements and functions, and the whole program."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import assert_never

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span
from libcqasm.compiler import tree as shared
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Const, Function, Module, Operand, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import INT, Type, zero
from libcqasm.compiler.tree import Token
from libcqasm.languages.qlang import tree
from libcqasm.languages.qlang.expressions import BUILT_IN, CONSTANTS, TYPES, Expressions
from libcqasm.languages.qlang.parser import parse_file
from libcqasm.languages.qlang.tree import Expression, Statement

__all__ = ["lower", "parse_file"]  # what the registry of languages calls


def lower(
    source: Source,
    folders: Sequence[Path],
    sources: list[Source],
    library: Library,
    reporter: Reporter,
) -> Module:
    """Check a QLang program and make its IR. It has no imports, so `folders` is not used."""
    sources.append(source)
    return _Program(library, reporter).program(parse_file(source).items, source)


def _default(of: Type) -> Operand:
    return Const(of, zero(of))


class _Program(Expressions):
    def program(self, items: Sequence[tree.Item], source: Source) -> Module:
        self.each(items, self._lower_item)
        named = (item for item in items if isinstance(item, tree.Definition))
        definition = next((item for item in named if item.name.text == "compute"), None)
        if definition is None and not self.reporter.failed:
            hint = "write `def compute(): int result { ... }`"
            self.reporter.error(
                CompileError("this program has no `compute`", Span(source, 0, 1), hint)
            )
        self.reporter.check()
        assert definition
        compute, self.code.span = self.functions["compute"], definition.result.span
        self.print_value(self.code.call(compute, *(_default(p.type) for p in compute.parameters)))
        self.start_globals(_default)
        return Module(self.entry, compute, frozenset(self.globals.values()))

    def _lower_item(self, node: tree.Item) -> None:
        if isinstance(node, tree.Definition):
            self.on_definition(node)
        else:
            self.on_local(node)

    def lower_statement(self, node: Statement) -> None:
        match node:
            case tree.Nested():
                self.nested(node)
            case shared.While():
                self.while_loop(node)
            case shared.Leave():
                self.leave(node)
            case shared.Evaluate():
                self.evaluate(node.value)
            case tree.If():
                self.on_if(node)
            case tree.For():
                self.on_for(node)
            case tree.Local():
                self.on_local(node)
            case _:
                assert_never(node)

    def unbraced(self, node: Statement) -> Sequence[Statement]:
        return node.body.items if isinstance(node, tree.Nested) else [node]

    def declare(self, name: Token, of: Type) -> Var:
        if name.text in CONSTANTS:
            raise CompileError(
                f"`{name.text}` is a built-in constant", name.span, "choose another name"
            )
        return super().declare(name, of)

    def on_definition(self, node: tree.Definition) -> None:
        name = node.name.text
        if name in self.functions or name in BUILT_IN:
            what = "a built-in function" if name in BUILT_IN else "already defined"
            raise CompileError(f"`{name}` is {what}", node.name.span)
        declared = [
            (p, Var(TYPES[p.kind.text], p.name.text)) for p in (*node.parameters, node.result)
        ]
        *parameters, result = (variable for _, variable in declared)
        function = self.functions[name] = Function(name, tuple(parameters), (result,))
        with self.new_scope(), self.code.capture(function.body):
            for parameter, variable in declared:
                with self.recovering(parameter):
                    self.declare(parameter.name, variable.type)
                self.scope[variable.name] = variable
            self.code.span = node.result.span
            self.code.assign(result, _default(result.type))
            self.statements(node.body.items)

    def on_local(self, node: tree.Local | tree.Global) -> None:
        of = TYPES[node.declared.kind.text]
        for item in node.declared.items:
            value = _default(of)
            with self.recovering(item):
                if item.value:
                    value = self.typed(item.value, of, f"the value for `{item.name.text}`")
            with self.recovering(item):
                self.code.assign(self.declare(item.name, of), value)

    def on_if(self, node: tree.If) -> None:
        arms = []
        rest: Statement | None = node
        while isinstance(rest, tree.If):
            arms.append((rest.test, rest.then))
            rest = rest.otherwise
        self.choice(arms, rest)

    def on_for(self, node: tree.For) -> None:
        code = self.code
        code.span = node.name.span
        self.convert(
            CONSTANTS.get(node.name.text) or self.lookup(node.name), INT, node.name, "the counter"
        )
        first = self.typed(node.first, INT, "the start")

        def step() -> Operand:
            return self.typed(node.step, INT, "the step") if node.step else constant(1)

        def test(end: Expression) -> Operand:
            return self.before_end(counter, self.typed(end, INT, "the end"), rising)

        def advance() -> None:
            by = step()
            code.assign(counter, code.compute(Opcode.ADD, counter, by))

        with self.new_scope():
            counter = self.declare(node.name, INT)
            code.assign(counter, first)
            rising = code.compute(Opcode.CGE, step(), 0)
            with (
                code.loop(lambda: self.guarded(node.end, test), advance) as labels,
                self.new_scope(),
            ):
                self.loop_body(node.body, labels)
