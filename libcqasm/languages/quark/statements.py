"""Quark's statements and functions, and the whole program."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import assert_never

from libcqasm.base.reporting import CompileError, Reporter
from libcqasm.base.source import Source, Span
from libcqasm.compiler import tree as shared
from libcqasm.compiler.ir.library import Library
from libcqasm.compiler.ir.nodes import Const, Exit, Function, Label, Module, Operand, Var, constant
from libcqasm.compiler.ir.opcodes import Opcode
from libcqasm.compiler.ir.types import FRACTION, INT, REGISTER, VOID, Type, holds_register, zero
from libcqasm.compiler.tree import Node, Token, ungrouped
from libcqasm.languages.quark import tree
from libcqasm.languages.quark.expressions import Expressions
from libcqasm.languages.quark.parser import parse_file, read_items
from libcqasm.languages.quark.tree import Expression, Statement
from libcqasm.languages.quark.types import FIXED_NAMES, REALS, type_of

__all__ = ["lower", "parse_file"]  # what the registry of languages calls


def lower(
    source: Source,
    folders: Sequence[Path],
    sources: list[Source],
    library: Library,
    reporter: Reporter,
) -> Module:
    """Check a Quark program and make its IR. The files that it reads are added to `sources`."""
    items = read_items(source, folders, sources, reporter.limits)
    return _Program(library, reporter).program(items, source)


class _Program(Expressions):
    def __init__(self, library: Library, reporter: Reporter) -> None:
        super().__init__(library, reporter)
        self.first_uses = {}
        self._defined: dict[str, Node] = {}
        self._function, self._end, self._returns = self.entry, Label("end"), False

    def program(self, items: Sequence[tree.Item], source: Source) -> Module:
        self.each(items, self._lower_item)
        for function, use in self.first_uses.items():
            if function.name not in self._defined:
                self.reporter.error(
                    CompileError(f"`{function.name}` is declared but never defined", use.span)
                )
        if "main" not in self._defined and not self.reporter.failed:
            hint = "write `def int main: { ... }`"
            self.reporter.error(
                CompileError("this program has no `main`", Span(source, 0, 1), hint)
            )
        self.reporter.check()
        main = self.functions["main"]
        self.code.emit(Opcode.STATUS, self.code.call(main))
        self.start_globals(self._default)
        return Module(self.entry, main, frozenset(self.globals.values()))

    def _lower_item(self, node: tree.Item) -> None:
        match node:
            case tree.TopImport() | tree.TopEmpty():
                pass  # the parser has read the imported files
            case tree.Definition():
                self.on_definition(node)
            case tree.Forward():
                self.on_forward(node)
            case tree.Global():
                self.on_global(node)
            case _:
                assert_never(node)

    def lower_statement(self, node: Statement) -> None:
        match node:
            case tree.Nested():
                self.nested(node)
            case shared.While():
                self.while_loop(node)
            case shared.Leave():
                self.leave(node)
            case tree.Import() | tree.Empty():
                pass
            case tree.If():
                self.on_if(node)
            case tree.ForRange():
                self.on_for_range(node)
            case tree.ForEach():
                self.on_for_each(node)
            case tree.Return():
                self.on_return(node)
            case tree.Local():
                self.on_local(node)
            case shared.Evaluate():
                self.on_evaluate(node)
            case _:
                assert_never(node)

    def unbraced(self, node: Statement) -> Sequence[Statement]:
        return node.body.items if isinstance(node, tree.Nested) else [node]

    def _default(self, of: Type) -> Operand:
        if of is REGISTER:
            return self.code.emit(Opcode.REGISTER, result=REGISTER)
        return Const(of, (0, 1) if of == FRACTION else zero(of))

    def declare(self, name: Token, of: Type) -> Var:
        self._check_name(name)
        return super().declare(name, of)

    def _check_name(self, name: Token) -> None:
        if name.text.startswith("_QUARK_"):
            self.reporter.error(
                CompileError("names that start with `_QUARK_` are reserved", name.span)
            )

    # Functions

    def on_forward(self, node: tree.Forward | tree.Definition) -> Function:
        name = node.name.text
        self._check_name(node.name)
        if name in FIXED_NAMES:
            raise CompileError(f"`{name}` cannot be redefined", node.name.span)
        parameters = tuple(Var(type_of(p.kind), p.name.text) for p in node.signature.items)
        result = type_of(node.result, void=True)
        new = Function(name, parameters, () if result is VOID else (Var(result, "result"),))
        function = self.functions.setdefault(name, new)
        if name in self._defined and isinstance(node, tree.Definition):
            raise CompileError(f"`{name}` is already defined", node.name.span)
        if function.signature() != new.signature():
            self._defined.setdefault(name, node)
            raise CompileError(
                f"this differs from the earlier declaration of `{name}`", node.name.span
            )
        return function

    def on_definition(self, node: tree.Definition) -> None:
        function = self._function = self.on_forward(node)
        self._defined[function.name], self._returns = node, False
        if function.name == "main" and function.signature() != ([], [INT]):
            self.reporter.error(
                CompileError("`main` takes nothing and returns an int", node.name.span)
            )
        code = self.code
        with self.new_scope(), code.capture(function.body), code.block("end") as self._end:
            given = zip(node.signature.items, function.parameters, strict=True)
            function.parameters = tuple([self.declare(p.name, old.type) for p, old in given])
            self.statements(node.body.items)
            if function.results:
                code.span = node.body.close.span
                code.emit(Opcode.FAIL, f"`{function.name}` ended without returning a value")
        if function.results and not self._returns:
            raise CompileError(f"`{function.name}` never returns a value", node.name.span)

    def on_return(self, node: tree.Return) -> None:
        function, self._returns = self._function, True
        if function.results and not node.value:
            raise CompileError(f"`{function.name}` needs a value")
        if node.value and not function.results and self.evaluate(node.value).type is not VOID:
            raise CompileError(f"`{function.name}` is void, and returns no value")
        for result in function.results:
            assert node.value
            value = self.typed(node.value, result.type, f"the result of `{function.name}`")
            if not self._is_local(ungrouped(node.value)):
                self.forbid_copy(node.value, value)
            self.code.assign(result, value)
        self.code.add(Exit(self._end))

    def _is_local(self, node: Node) -> bool:
        """Whether it names something that ends with this call, and so can be handed on."""
        if not isinstance(node, tree.Variable):
            return False
        variable = self.lookup(node.name)
        is_global = self.globals.get(variable.name) is variable
        return not is_global and variable not in self._function.parameters

    # Statements

    def on_global(self, node: tree.Global) -> None:
        declared, value = node.declared, node.declared.value
        of = type_of(declared.kind)
        if of is not REGISTER:
            return self.on_local(node)
        # It exists from the start, for any function that an earlier initialiser calls.
        register = Var(of, declared.name.text)
        with self.recovering(node):
            if value:
                self.set_register(value, lambda: register)
        self.declare(declared.name, of)
        self.globals[register.name] = register

    def on_local(self, node: tree.Local | tree.Global) -> None:
        declared, value = node.declared, None
        of = type_of(declared.kind)
        with self.recovering(node):
            if declared.value:
                value = self.typed(declared.value, of, f"the value for `{declared.name.text}`")
                self.forbid_copy(declared.value, value)
        self.code.assign(self.declare(declared.name, of), value or self._default(of))

    def on_evaluate(self, node: shared.Evaluate[Expression]) -> None:
        if isinstance(node.value, tree.Assign):
            self.on_assign(node.value, discard=True)
        else:
            self.evaluate(node.value)

    def on_if(self, node: tree.If) -> None:
        arms: list[tuple[Expression, Statement]] = []
        rest: Statement | None = node
        while isinstance(rest, tree.If):
            arms += zip(rest.tests, rest.branches, strict=True)
            rest = rest.otherwise
        self.choice(arms, rest)

    def on_for_range(self, node: tree.ForRange) -> None:
        code, over = self.code, node.over
        code.span = over.span
        counter = Var(type_of(node.kind), node.name.text) if node.kind else self.lookup(node.name)
        if counter.type not in REALS:
            raise CompileError("the variable of a range must be int or float", node.name.span)
        nodes = [n for n in (over.first, over.step) if n]
        given = dict(zip(nodes, map(self.real, self.values(nodes), nodes), strict=True))
        step = code.snapshot(given[over.step] if over.step else constant(1))
        first = given[over.first] if over.first else constant(0)
        rising = self.library.arithmetic(code, Opcode.CGT, step, constant(0))
        code.assign(counter, self.convert(first, counter.type, over, ""))

        def test(end: Expression) -> Operand:
            return self.before_end(counter, self.real(self.value(end), end), rising)

        def advance() -> None:
            total = self.library.arithmetic(code, Opcode.ADD, counter, step)
            code.assign(counter, self.convert(total, counter.type, over, ""))

        with code.loop(lambda: self.guarded(over.end, test), advance) as labels, self.new_scope():
            if node.kind:
                self._check_name(node.name)
                self.scope[counter.name] = counter
            self.loop_body(node.body, labels)

    def on_for_each(self, node: tree.ForEach) -> None:
        code, index = self.code, Var(INT, "index")
        code.span = node.over.span
        items = code.snapshot(self.value(node.over))
        if holds_register(self.element_of(items, node.over)):
            raise CompileError(
                "this would copy each qreg", node.over.span, "loop over the subscripts"
            )
        with code.count(index, constant(0), code.length(items)) as labels, self.new_scope():
            name = node.name
            variable = self.declare(name, type_of(node.kind)) if node.kind else self.lookup(name)
            with self.recovering(node):
                role = f"each value for `{name.text}`"
                code.assign(
                    variable,
                    self.convert(code.load(items, [index]), variable.type, node.over, role),
                )
            self.loop_body(node.body, labels)
