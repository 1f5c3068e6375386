"""Name resolution: gives everything that is declared a unique name, and each use that name."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import lru_cache
from typing import Any, Final, assert_never

from libcqasm.assembler import deprecated
from libcqasm.assembler.context import Context
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.foreign_syntax import cqasm2_hint, instruction_hint
from libcqasm.base.reporting import CompileError, FollowOnError, count
from libcqasm.isa.table import Entry
from libcqasm.program import directives
from libcqasm.syntax import ast
from libcqasm.syntax.builder import parse_expression

AXES: Final = ("x", "y", "z")

_parse_place = lru_cache(maxsize=1 << 16)(parse_expression)


def resolve_names(statements: Sequence[ast.Statement], context: Context) -> list[ast.Statement]:
    """Afterwards no name is declared twice, and scopes no longer matter.

    Labels outside blocks keep their names, since they belong to a subcircuit. Every operation names
    a macro or an instruction and has the right number of operands, labels and axes among them
    being `Word`s. Known directives have valid keys.
    """
    context.values.reserve(s.name for s in statements if isinstance(s, ast.Declaration))
    resolver = _Resolver(context, statements)
    for entry in context.instructions.entries:
        if entry.body:
            context.bodies[entry.name] = resolve_body(entry.body, context)[0]
    return resolver.statements(statements)


def resolve_body(body: ast.Macro, context: Context) -> tuple[ast.Macro, set[str]]:
    """An instruction's body, which sees nothing of the program, and the bodies that it uses."""
    resolver = _Resolver(context, ())
    return resolver.macro_body(body), resolver.bodies_used


class _Resolver:
    def __init__(self, context: Context, top_level: Sequence[ast.Statement]) -> None:
        self._context = context
        self._values: dict[str, str] = {}
        self._aliases: set[str] = set()  # parameters and mappings, which may stand for a label
        self._hidden: list[list[tuple[str, str | None]]] = []  # by each open block
        self._block_labels: dict[str, str] = {}
        self._unchanged: set[object] = set()  # the keys of shared nodes that resolve to themselves
        self._plain_forms: set[tuple[str, int, int]] = set()  # instructions that take only values
        self.bodies_used: set[str] = set()

        self._labels = {s.name for s in top_level if isinstance(s, ast.Label)}
        context.labels.reserve(self._labels)
        # A macro can be called before its definition, unless an instruction has its name. One
        # that a later release added does not count, so that older programs keep their meaning.
        context.macros.reserve(context.instructions.written)
        self._macros: dict[str, ast.Macro] = {}
        self._definitions: deque[ast.Macro] = deque()
        for macro in (s for s in top_level if isinstance(s, ast.Macro)):
            self._definitions.append(replace(macro, name=context.macros.fresh(macro.name)))
            entry = context.instructions.written.get(macro.name)
            if entry is None or entry.since:
                self._macros.setdefault(macro.name, self._definitions[-1])

    def statements(self, statements: Sequence[ast.Statement]) -> list[ast.Statement]:
        resolved = []
        for statement in statements:
            try:
                if not isinstance(statement, ast.Bundle):
                    resolved.append(self._annotated(statement))
                elif self._is_resolved(statement):
                    resolved.append(statement)
                else:
                    resolved.append(self._bundle(statement))
            except CompileError as fault:
                self._context.reporter.error(fault, statement.span)
                resolved += self._remains(statement)
        return resolved

    def _remains(self, rejected: ast.Statement) -> list[ast.Statement]:
        """What later statements need of a rejected one, so that they cause no further errors."""
        match rejected:
            case ast.Declaration() | ast.Map():
                self._bind(rejected.name, "")
            case ast.Label() if not self._hidden:
                return [ast.Label(rejected.name)]
            case ast.Subcircuit() if not self._hidden:
                return [ast.Subcircuit(rejected.name)]
            case ast.Macro() if not self._hidden:
                return [replace(self._macros[rejected.name], body=(), annotations=())]
        return []

    def macro_body(self, macro: ast.Macro) -> ast.Macro:
        with self._scope():
            names = macro.parameters + macro.results
            if repeated := next((name for name in names if names.count(name) > 1), None):
                raise CompileError(f"the parameter `{repeated}` appears twice")
            parameters = tuple(map(self._alias, macro.parameters))
            results = tuple(map(self._alias, macro.results))
            return replace(
                macro, parameters=parameters, results=results, body=self._block(macro.body)
            )

    # Scopes

    @contextmanager
    def _scope(self) -> Iterator[None]:
        labels = self._block_labels
        self._hidden.append([])
        try:
            yield
        finally:
            for name, hidden in reversed(self._hidden.pop()):
                if hidden is None:
                    del self._values[name]
                else:
                    self._values[name] = hidden
            self._block_labels = labels
            self._unchanged.clear()

    def _block(self, body: Sequence[ast.Statement]) -> tuple[ast.Statement, ...]:
        with self._scope():
            own: dict[str, str] = {}
            for label in (s for s in body if isinstance(s, ast.Label)):
                if label.name in own:
                    raise CompileError(f"the label `{label.name}` is defined twice", label.span)
                own[label.name] = self._context.labels.fresh(label.name)
            self._block_labels = self._block_labels | own
            return tuple(self.statements(body))

    def _bind(self, name: str, unique: str) -> str:
        """Make `name` mean `unique`, or with an empty one, something whose error was reported."""
        if self._hidden:
            self._hidden[-1].append((name, self._values.get(name)))
        if name in self._values:
            self._unchanged.clear()
        self._values[name] = unique
        return unique

    def _alias(self, name: str) -> str:
        unique = self._bind(name, self._context.values.fresh(name))
        self._aliases.add(unique)
        return unique

    # Statements

    def _annotated(self, statement: ast.Statement) -> ast.Statement:
        resolved = self._statement(statement)
        annotations = ast.rewrite_all(statement.annotations, self._annotation)
        return (
            resolved
            if annotations is statement.annotations
            else replace(resolved, annotations=annotations)
        )

    def _statement(self, node: ast.Statement) -> ast.Statement:
        match node:
            case ast.Label():
                name = self._block_labels[node.name] if self._hidden else node.name
                return ast.Label(name, node.annotations, node.span)
            case ast.Set():
                target, value = self._expression(node.target), self._expression(node.value)
                return ast.Set(target, value, node.annotations, node.span)
            case ast.Goto():
                condition, label = self._expression(node.condition), self._label(node.label)
                return ast.Goto(condition, label, node.annotations, node.span)
            case ast.Declaration():
                return self._declaration(node)
            case ast.Map():
                value = self._argument(node.value)
                return replace(node, value=value, name=self._alias(node.name))
            case ast.Directive():
                return self._directive(node, pragma=True)
            case ast.For():
                indices = ast.rewrite_all(node.indices, self._expression)
                with self._scope():
                    variable = self._bind(node.variable, self._context.values.fresh(node.variable))
                    body = self._block(node.body)
                return replace(node, variable=variable, indices=indices, body=body)
            case ast.If():
                body, otherwise = self._block(node.body), self._block(node.otherwise)
                condition = self._expression(node.condition)
                return replace(node, condition=condition, body=body, otherwise=otherwise)
            case ast.Macro():
                if self._hidden:
                    self._context.reporter.poisoned_names.add(node.name)
                    raise CompileError("a macro cannot be defined inside a block")
                self._plain_forms.clear()
                self._macros[node.name] = macro = self._definitions.popleft()
                return self.macro_body(macro)
            case ast.Subcircuit():
                if self._hidden:
                    raise CompileError("a subcircuit cannot start inside a block")
                return replace(node, repeats=node.repeats and self._expression(node.repeats))
            case ast.Include():
                raise CompileError("a file cannot be included here")
            case ast.Bundle():
                return self._bundle(node)
            case _:
                assert_never(node)

    def _declaration(self, node: ast.Declaration) -> ast.Declaration:
        type_ = node.type and ast.rewrite_type(node.type, self._expression)
        size, value = (part and self._expression(part) for part in (node.size, node.value))
        names = self._context.values
        name = self._bind(
            node.name, names.fresh(node.name) if self._hidden else names.claim(node.name)
        )
        return ast.Declaration(type_, name, size, value, node.annotations, node.span)

    def _is_resolved(self, bundle: ast.Bundle) -> bool:
        """A quick test that `_bundle` would change nothing, as in most of a flat program."""
        unchanged = self._unchanged
        try:
            for node in bundle.operations:
                if (node.name, len(node.operands), len(node.results)) not in self._plain_forms:
                    return False
                for part in node.conditions + node.operands + node.results:
                    if part.key not in unchanged and self._expression(part) is not part:
                        return False
                for annotation in node.annotations:
                    if (
                        annotation.key not in unchanged
                        and self._annotation(annotation) is not annotation
                    ):
                        return False
        except CompileError:
            return False
        return not bundle.annotations

    def _bundle(self, bundle: ast.Bundle) -> ast.Statement:
        for operation in bundle.operations:
            name = operation.name
            if name in deprecated.NAMES and not (
                name in self._macros or name in self._context.instructions.written
            ):
                return self._annotated(deprecated.as_pragma(bundle, operation))
        operations = ast.rewrite_all(bundle.operations, self._operation)
        if operations is bundle.operations and not bundle.annotations:
            return bundle
        annotations = ast.rewrite_all(bundle.annotations, self._annotation)
        return ast.Bundle(operations, annotations, bundle.span)

    def _operation(self, node: ast.Operation) -> ast.Operation:
        try:
            if macro := self._macros.get(node.name):
                _check_call(node, macro)
                name, operands = macro.name, ast.rewrite_all(node.operands, self._argument)
                results = ast.rewrite_all(node.results, self._argument)
            else:
                name, entry = node.name, self._entry(node.name)
                entry.arrange(node.operands, node.results)
                operands = self._operands(entry, node.operands)
                if not (entry.body or {"label", "axis"}.intersection(entry.operands)):
                    self._plain_forms.add((name, len(node.operands), len(node.results)))
                results = ast.rewrite_all(node.results, self._expression)
            conditions = ast.rewrite_all(node.conditions, self._expression)
            annotations = ast.rewrite_all(node.annotations, self._annotation)
        except CompileError as fault:
            raise fault.at(node.span) from None
        if (
            operands is node.operands
            and results is node.results
            and conditions is node.conditions
            and annotations is node.annotations
            and name == node.name
        ):
            return node
        return ast.Operation(name, operands, results, conditions, annotations, node.span)

    def _entry(self, name: str) -> Entry:
        instructions = self._context.instructions
        if name not in instructions.written:
            known = [*instructions.written, *self._macros]
            fault = self._unknown(name, f"unknown instruction or macro `{name}`", known)
            fault.hint = instruction_hint(name, known) or cqasm2_hint(name) or fault.hint
            raise fault
        entry = instructions.lookup(name)
        if entry.body:
            self.bodies_used.add(entry.name)
        return entry

    def _operands(
        self, entry: Entry, nodes: tuple[ast.Expression, ...]
    ) -> tuple[ast.Expression, ...]:
        if entry.inline or "axis" in entry.operands:
            return ast.rewrite_all(nodes, self._argument)
        if "label" in entry.operands:
            return (*ast.rewrite_all(nodes[:-1], self._expression), self._label(nodes[-1]))
        return ast.rewrite_all(nodes, self._expression)

    def _annotation(self, node: ast.Directive) -> ast.Directive:
        resolved = self._directive(node, pragma=False)
        if resolved is node and node.key:
            self._unchanged.add(node.key)
        return resolved

    def _directive(self, node: ast.Directive, *, pragma: bool) -> ast.Directive:
        try:
            row = directives.find_row(node.target, node.name, pragma=pragma)
            if row is None:
                return node
            directives.check_keys(row, f"{node.target} {node.name}", node.data or {})
            places = tuple(self._places(row, node.data or {}))
        except CompileError as fault:
            raise fault.at(node.span) from None
        return replace(node, places=places) if places else node

    def _places(
        self, row: directives.Row, data: Mapping[str, Any]
    ) -> Iterator[tuple[str, tuple[ast.Expression, ...]]]:
        for name, key in row.keys.items():
            if key.place and name in data:
                texts = [data[name]] if isinstance(data[name], str) else data[name]
                try:
                    yield name, tuple(self._expression(_parse_place(text)) for text in texts)
                except CompileError as fault:
                    fault.message = f'in "{name}": {fault.message}'
                    raise

    # Expressions

    def _expression(self, node: ast.Expression) -> ast.Expression:
        if isinstance(node, ast.Number) or node.key in self._unchanged:
            return node
        if not isinstance(node, ast.Name):
            resolved = ast.rewrite_children(node, self._expression)
        elif unique := self._values.get(node.name):
            resolved = node if unique == node.name else ast.Name(unique, node.span)
        elif node.name in self._values:
            raise FollowOnError
        else:
            message = f"`{node.name}` is not declared"
            raise self._unknown(node.name, message, list(self._values)).at(node.span)
        if resolved is node and node.key:
            self._unchanged.add(node.key)
        return resolved

    def _argument(self, node: ast.Expression) -> ast.Expression:
        """An expression that may also be a label or an axis, depending on where it ends up."""
        if not isinstance(node, ast.Name):
            return self._expression(node)
        label = self._block_labels.get(node.name, node.name if node.name in self._labels else None)
        if (label is None and node.name not in AXES) or self._values.get(
            node.name
        ) in self._aliases:
            return self._expression(node)
        value = self._expression(node) if node.name in self._values else None
        return ast.Word(node.name, value, label, node.span)

    def _label(self, node: ast.Expression) -> ast.Expression:
        if not isinstance(node, ast.Name):
            raise CompileError("expected a label", node.span)
        name = node.name
        if name in self._block_labels:
            return ast.Word(name, None, self._block_labels[name], node.span)
        label = name if name in self._labels else None
        if self._values.get(name) in self._aliases:
            return ast.Word(name, self._expression(node), label, node.span)
        if label is None:
            known = [*self._labels, *self._block_labels]
            raise self._unknown(name, f"there is no label `{name}`", known).at(node.span)
        return ast.Word(name, None, label, node.span)

    def _unknown(self, name: str, message: str, known: list[str]) -> CompileError:
        if name in self._context.reporter.poisoned_names:
            return FollowOnError()
        return CompileError(message, hint=did_you_mean(name, known))


def _check_call(call: ast.Operation, macro: ast.Macro) -> None:
    for given, wanted, noun in (
        (call.operands, macro.parameters, "operand"),
        (call.results, macro.results, "result"),
    ):
        if len(given) != len(wanted):
            usage = " -> ".join(filter(None, map(", ".join, (macro.parameters, macro.results))))
            message = f"`{call.name}` takes {count(len(wanted), noun)}, not {len(given)}"
            raise CompileError(message, hint=f"it is defined as `{call.name}({usage})`")
