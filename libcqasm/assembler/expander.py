"""Unrolls `for`, decides `if`, inlines macros and fills in mappings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from libcqasm.assembler.annotate import annotate
from libcqasm.assembler.calls import ConditionalCall, as_one_bundle
from libcqasm.assembler.context import Context, Names
from libcqasm.assembler.declared import DeclaredResources
from libcqasm.assembler.semantics.conversions import fit
from libcqasm.assembler.semantics.expressions import STATIC_HINT, Evaluator, integers
from libcqasm.assembler.semantics.operators import whole_numbers
from libcqasm.assembler.semantics.values import Value
from libcqasm.base import limits
from libcqasm.base.reporting import CompileError, FollowOnError, LimitError
from libcqasm.base.source import NOWHERE, Origin, Span
from libcqasm.program import Literal
from libcqasm.program.types import BOOLEAN, INT64
from libcqasm.syntax import ast

# An operand of at most this many nodes is not charged to the expansion limit, so that for ordinary
# code, such as `q[2 * i + 1]`, the limit counts statements.
_FREE_OPERATORS = 8


class Binding(NamedTuple):
    """The expression that a name stands for."""

    value: ast.Expression
    size: int = 1
    depth: int = 1
    static: bool = True


@dataclass(slots=True)
class _Frame:
    """One macro call. Names are unique, so the blocks inside it need no frames of their own."""

    values: dict[str, Binding | None] = field(default_factory=dict)  # None after an error
    labels: dict[str, str] = field(default_factory=dict)
    origin: Origin | None = None
    depth: int = 0


class Expander:
    """Appends the expansion of statements to `output`.

    `program` has the macros and global mappings. `operands` has the values of the names that
    stand for operands, when the body of a gate file's instruction is expanded.
    """

    def __init__(
        self,
        context: Context,
        program: Sequence[ast.Statement] = (),
        operands: Mapping[str, Value | None] | None = None,
    ) -> None:
        self._context = context
        self.output: list[ast.Statement] = []
        self._macros = {s.name: s for s in program if isinstance(s, ast.Macro)}
        for name, entry in context.instructions.written.items():
            if entry.inline:
                self._macros[name] = context.bodies[entry.name]
        self._global_maps = {s.name for s in program if isinstance(s, ast.Map)}
        self._frame = self._globals = _Frame()
        self._in_block = False
        self._used: set[tuple[Names, str]] = set()
        self._declared = DeclaredResources(operands or {}, context.reporter.limits)
        self._span = NOWHERE
        self._evaluator = Evaluator(
            lambda fault: context.reporter.warn(fault, self._span), context.reporter.limits
        )
        # What `_substitute` has seen since `_bind` last reset them.
        self._size = self._depth = self._deepest = 0
        self._static = True

    def run(self, statements: Sequence[ast.Statement]) -> None:
        """Expand the statements in order, reporting errors and going on after them."""
        for statement in statements:
            nothing_to_expand = not (self._in_block or self._macros or self._frame.values)
            if nothing_to_expand and isinstance(statement, (ast.Bundle, ast.Label)):
                self.output.append(statement)
                continue
            self._span = span = self._placed(statement.span)
            try:
                self._statement(statement, span)
            except CompileError as fault:
                self._context.reporter.error(fault, span)
                if isinstance(statement, ast.Declaration | ast.Map):
                    self._frame.values[statement.name] = None

    def call(self, macro: ast.Macro, arguments: Sequence[ast.Expression], span: Span) -> None:
        """Append the expansion of a macro to `output`."""
        self._enter(macro, [self._bind(argument) for argument in arguments], span)

    def _enter(self, macro: ast.Macro, arguments: Sequence[Binding], span: Span) -> None:
        caller, name = self._frame, self._context.macros.spelling(macro.name)
        if caller.depth >= limits.MACRO_DEPTH:
            message = f"macro calls are nested more than {limits.MACRO_DEPTH:,} deep"
            raise LimitError(message, hint=f"does the recursion of `{name}` have an end?")
        names = macro.parameters + macro.results
        values: dict[str, Binding | None] = dict(zip(names, arguments, strict=True))
        origin = Origin(f"in this expansion of `{name}`", span)
        self._frame = _Frame(values, {}, origin, caller.depth + 1)
        try:
            self._block(macro.body)
        finally:
            self._frame = caller

    def _placed(self, span: Span) -> Span:
        """`span` with the macro call or loop iteration that is being expanded as its origin."""
        origin = self._frame.origin
        if origin is None:
            return span
        return origin.span if span is NOWHERE else Span(span.source, span.start, span.end, origin)

    def _fresh(self, names: Names, name: str) -> str:
        """A name for one expansion of a block's own resource or label; the first keeps its own."""
        if (names, name) in self._used:
            return names.fresh(name)
        self._used.add((names, name))
        return name

    # Statements

    def _block(self, body: Sequence[ast.Statement]) -> None:
        self._context.expansion.spend(len(body))
        for statement in body:
            if isinstance(statement, ast.Label):
                self._frame.labels[statement.name] = self._fresh(
                    self._context.labels, statement.name
                )
        in_block, self._in_block = self._in_block, True
        self.run(body)
        self._in_block = in_block

    def _statement(self, node: ast.Statement, span: Span) -> None:
        annotations = ast.rewrite_all(node.annotations, self._directive)
        emit = self.output.append
        match node:
            case ast.Bundle():
                self._bundle(node.operations, annotations, span)
            case ast.Set():
                emit(ast.Set(self._fill(node.target), self._fill(node.value), annotations, span))
            case ast.Label():
                emit(
                    ast.Label(
                        self._frame.labels.get(node.name, node.name)
                        if self._in_block
                        else node.name,
                        annotations,
                        span,
                    )
                )
            case ast.Goto():
                emit(
                    ast.Goto(self._fill(node.condition), self._fill(node.label), annotations, span)
                )
            case ast.Declaration():
                emit(self._declaration(node, annotations, span))
            case ast.Map():
                self._frame.values[node.name] = binding = self._bind(node.value)
                if not self._in_block:
                    emit(ast.Map(node.name, binding.value, annotations, span))
            case ast.For() | ast.If():
                first = len(self.output)
                self._loop(node, span) if isinstance(node, ast.For) else self._choose(node)
                if annotations:
                    self.output[first:] = annotate(self.output[first:], annotations)
            case ast.Directive():
                emit(replace(self._directive(node), annotations=annotations, span=span))
            case ast.Subcircuit():
                emit(
                    ast.Subcircuit(
                        node.name, node.repeats and self._fill(node.repeats), annotations, span
                    )
                )

    def _declaration(
        self, node: ast.Declaration, annotations: tuple[ast.Directive, ...], span: Span
    ) -> ast.Declaration:
        type_ = node.type and ast.rewrite_type(node.type, self._fill)
        size, value = (part and self._fill(part) for part in (node.size, node.value))
        name = node.name
        if self._in_block:
            name = self._fresh(self._context.values, name)
            self._frame.values[node.name] = Binding(ast.Name(name), static=False)
        self._declared.add(made := ast.Declaration(type_, name, size, value, annotations, span))
        return made

    def _choose(self, node: ast.If) -> None:
        what = "the condition of `if`"
        hint = "`if ... goto` and `c-` decide at run time"
        literal = self._evaluator.literal(self._static_value(node.condition, what, hint), what)
        self._evaluator.use([literal], node.condition.span)
        if (truth := fit(literal, BOOLEAN)) is None:
            raise CompileError(f"{what} must be true or false", node.condition.span)
        self._block(node.body if truth.value else node.otherwise)

    def _loop(self, node: ast.For, span: Span) -> None:
        runs = list(self._iterations(node.indices))
        self._context.expansion.check(loop_cost(runs, node))
        frame, outer = self._frame, self._frame.origin
        spelling = self._context.values.spelling(node.variable)
        for value in (value for run in runs for value in run):
            frame.values[node.variable] = Binding(ast.Number(Literal(INT64, value)))
            frame.origin = Origin(f"in the iteration where `{spelling}` is {value}", span)
            self._context.expansion.spend(not node.body)
            self._block(node.body)
        frame.origin = outer

    def _iterations(self, indices: Sequence[ast.Expression]) -> Iterator[range]:
        what = "an index of `for`"
        for index in indices:
            index = self._static_value(index, what, STATIC_HINT)
            if isinstance(index, ast.Range):
                yield self._evaluator.range(index)
            else:
                values = integers(whole_numbers(self._evaluator.static(index, what), what))
                yield from (range(value, value + 1) for value in values)

    def _bundle(
        self, nodes: Sequence[ast.Operation], annotations: tuple[ast.Directive, ...], span: Span
    ) -> None:
        if len(nodes) == 1 and not annotations and nodes[0].name in self._macros:
            self._macro_call(nodes[0])
            return
        operations: list[ast.Operation] = []
        for node in nodes:
            if node.name not in self._macros:
                operations.append(self._operation(node))
                continue
            first = len(self.output)
            self._macro_call(node)
            if len(nodes) == 1:
                self.output[first:] = annotate(self.output[first:], annotations)
                return
            self.output[first:], bundle = as_one_bundle(self.output[first:])
            if bundle is None:
                message = "a macro inside a bundle must expand to one bundle"
                raise CompileError(message, node.span, "call it on a line of its own")
            operations += bundle
        self.output.append(ast.Bundle(tuple(operations), annotations, span))

    def _operation(self, node: ast.Operation) -> ast.Operation:
        return ast.Operation(
            node.name,
            ast.rewrite_all(node.operands, self._fill),
            ast.rewrite_all(node.results, self._fill),
            ast.rewrite_all(node.conditions, self._fill),
            ast.rewrite_all(node.annotations, self._directive),
            self._placed(node.span),
        )

    def _macro_call(self, node: ast.Operation) -> None:
        macro, first, span = self._macros[node.name], len(self.output), self._placed(node.span)
        self.call(macro, node.operands + node.results, span)
        if node.conditions:
            conditions = ast.rewrite_all(node.conditions, self._fill)
            expansion = self.output[first:]
            self._context.expansion.spend(len(expansion))
            call = ConditionalCall(expansion, self._declared, self._context, span)
            self.output[first:] = call.under(conditions)
        if node.annotations or macro.annotations:
            annotations = ast.rewrite_all(macro.annotations + node.annotations, self._directive)
            self._context.expansion.spend(len(self.output) - first)
            self.output[first:] = annotate(self.output[first:], annotations)

    def _directive(self, node: ast.Directive) -> ast.Directive:
        if not node.places:
            return node
        places = tuple((key, ast.rewrite_all(nodes, self._fill)) for key, nodes in node.places)
        return replace(node, places=places)

    # Expressions

    def _fill(self, node: ast.Expression) -> ast.Expression:
        """`node` with every mapping, parameter and loop variable replaced."""
        self._size = self._depth = self._deepest = 0
        self._static = True
        filled = self._substitute(node)
        if self._deepest > limits.EXPRESSION_DEPTH:
            raise LimitError(f"this expands to an expression over {limits.EXPRESSION_DEPTH:,} deep")
        if filled is not node and self._size > _FREE_OPERATORS:
            self._context.expansion.spend(self._size)
        return filled

    def _bind(self, node: ast.Expression) -> Binding:
        """Static arguments are folded now, or else `n - 1` would grow with each recursive call."""
        value = self._fill(node)
        if self._static and self._size > 1 and not isinstance(value, ast.Word):
            with suppress(CompileError):  # a mistake counts only where the name is used
                return Binding(ast.Number(self._evaluator.literal(value, "a value"), node.span))
        return Binding(value, self._size, self._deepest, self._static)

    def _static_value(self, node: ast.Expression, what: str, hint: str) -> ast.Expression:
        value = self._fill(node)
        if not self._static:
            raise CompileError(f"{what} must be static", node.span, hint)
        return value

    def _substitute(self, node: ast.Expression) -> ast.Expression:
        if isinstance(node, ast.Name):
            return self._lookup(node)
        self._size += 1
        self._depth += 1
        self._deepest = max(self._deepest, self._depth)
        filled = ast.rewrite_children(node, self._substitute)
        self._depth -= 1
        if isinstance(filled, ast.Word):
            if isinstance(filled.value, ast.Word):  # a parameter that was given a label or an axis
                return replace(
                    filled.value, label=filled.value.label or filled.label, span=node.span
                )
            if filled.label and self._in_block:
                return replace(filled, label=self._frame.labels.get(filled.label, filled.label))
        return filled

    def _lookup(self, node: ast.Name) -> ast.Expression:
        values = self._frame.values if node.name in self._frame.values else self._globals.values
        if node.name not in values:
            if node.name in self._global_maps:
                spelling = self._context.values.spelling(node.name)
                raise CompileError(f"`{spelling}` is used before its `map`", node.span)
            self._size += 1
            self._static = False
            return node
        if (binding := values[node.name]) is None:
            raise FollowOnError
        self._size += binding.size
        self._deepest = max(self._deepest, self._depth + binding.depth)
        self._static &= binding.static
        return _moved(binding.value, node.span)


def loop_cost(runs: Sequence[range], loop: ast.For) -> int:
    """The least that a loop spends of the budget."""
    return sum(max(0, run.stop - run.start) for run in runs) * max(1, len(loop.body))


def _moved(value: ast.Expression, span: Span) -> ast.Expression:
    """`value` as it appears at `span`, so that a misuse of it is reported there."""
    match value:
        case ast.Number():
            return ast.Number(value.literal, span)
        case ast.Name():
            return ast.Name(value.name, span)
        case ast.Index():
            return ast.Index(value.base, value.indices, span)
    return replace(value, span=span)
