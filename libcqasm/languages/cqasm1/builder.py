"""Turns the parse tree of the cQASM 1.x grammar into statements."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from libcqasm.base.reporting import CompileError, FollowOnError, count
from libcqasm.base.source import Span
from libcqasm.languages.cqasm1 import tree as v1
from libcqasm.languages.dialects.builder import PHRASES, ExpressionBuilder, label_of
from libcqasm.syntax import ast
from libcqasm.syntax._generated.Cqasm1Lexer import Cqasm1Lexer
from libcqasm.syntax._generated.Cqasm1Parser import Cqasm1Parser
from libcqasm.syntax.antlr import Grammar, Locate, Mistake, keywords_of, nowhere
from libcqasm.syntax.hints import foreign_assignment

KEYWORDS = keywords_of(Cqasm1Lexer)


def _explain(mistake: Mistake) -> tuple[str, str | None] | None:
    found, before = mistake.found.lower(), mistake.before
    if mistake.kind == "OPEN_COMMENT":
        return "this comment is never closed", "end it with `*/`"
    if mistake.kind == "HYPHENATED_NAME" and before:
        return f"`{found}` reads as a conditional gate", "to subtract, put spaces around the `-`"
    if found == "//":
        return "`//` is floored division, not a comment", "a comment starts with `#`"
    if assignment := foreign_assignment(mistake, KEYWORDS):
        return assignment
    if before and before[0].split()[:1] == ["load_state"]:
        return "`load_state` takes the name of one file", 'put it in quotes: `load_state "a b.qs"`'
    if mistake.kind in ("NAME", "INTEGER", "REAL", "NUMBERED_HEADER") and len(before) > 1:
        return f"did not expect `{found[:40]}` after `{before[-1][:40]}`", "is a comma missing?"
    return None


_PHRASES = PHRASES | {"LOAD_BARE_PATH": "a name", "NUMBERED_HEADER": "`.`"}
_GRAMMAR = Grammar(Cqasm1Lexer, Cqasm1Parser, _PHRASES, _explain)


def parse_statements(
    text: str, locate: Locate = nowhere, blocks: Iterable[v1.Block | None] = ()
) -> v1.Block:
    """Parse whole statements with the grammar; raises `CompileError` at the first error.

    `blocks` has the contents of the first braces, in order, where they were cut out of `text` and
    parsed apart; None for one that has nothing left but errors.
    """
    return _Builder(locate, blocks).statements(_GRAMMAR.parse("program", text, locate))


def braced_bundle(
    block: v1.Block | None, annotations: tuple[v1.Annotation, ...], span: Span
) -> v1.Bundle:
    """The bundle of the instructions between two braces. `block` is None if they had errors."""
    if block is None:
        raise FollowOnError
    instructions: list[v1.Instruction] = []
    for statement in block:
        if not isinstance(statement, v1.Bundle) or statement.annotations:
            raise CompileError("a bundle can hold only instructions", statement.span)
        instructions += statement.operations
    if not instructions:
        raise CompileError("this bundle is empty", span)
    return v1.Bundle(tuple(instructions), annotations, span)


class _Builder(ExpressionBuilder):
    def __init__(self, locate: Locate, blocks: Iterable[v1.Block | None]) -> None:
        super().__init__(locate)
        self._blocks = iter(blocks)

    def name(self, node: Any) -> str:
        return super().name(node).lower()

    def statements(self, tree: Any) -> v1.Block:
        lines = tree.statements().line()
        return tuple([self._statement(line.statement()) for line in lines if line.statement()])

    def _statement(self, tree: Any) -> v1.Statement:
        span = self.span(tree)
        if label_of(tree) == "PlainBundle":
            return v1.Bundle(tuple(map(self._instruction, tree.instruction())), (), span)
        return self._construct(tree.construct(), self._annotations(tree), span)

    def _construct(self, tree: Any, marks: tuple[v1.Annotation, ...], span: Span) -> v1.Statement:
        match label_of(tree):
            case "BracedBundle":
                return braced_bundle(next(self._blocks, self.statements(tree.block())), marks, span)
            case "Version":
                return v1.Version(marks, span)
            case "Qubits":
                return v1.Qubits(self.expression(tree.expression()), marks, span)
            case "Mapping":
                value = self.expression(tree.expression())
                return v1.Map(self.name(tree.NAME()), value, marks, span)
            case "Variables":
                *names, type_ = map(self.name, tree.NAME())
                return v1.Variables(tuple(names), type_, marks, span)
            case "Subcircuit":
                repeats = tree.expression() and self.expression(tree.expression())
                return v1.Subcircuit(self._subcircuit_name(tree), repeats, marks, span)
            case "IfElse":
                branches = tuple(map(self._branch, tree.branch()))
                return v1.If(branches, self._block(tree) if tree.block() else (), marks, span)
            case "ForLoop":
                first, step = (each and self._assignment(each) for each in (tree.first, tree.step))
                condition = self.expression(tree.expression())
                return v1.For(first, condition, step, self._block(tree), marks, span)
            case "WhileLoop":
                condition, body = self._branch(tree.branch())
                return v1.For(None, condition, None, body, marks, span)
            case "ForeachLoop":
                variable, start, end = self.listed(tree)
                return v1.Foreach(variable, start, end, self._block(tree), marks, span)
            case "RepeatLoop":
                return v1.Repeat(self._block(tree), self.expression(tree.expression()), marks, span)
        return v1.LoopExit(self.name(tree), marks, span)

    def _subcircuit_name(self, tree: Any) -> str:
        if tree.word():
            return self.name(tree.word())
        header = str(tree.header.text).lower()
        if not re.fullmatch(r"\.\w+", header):
            raise CompileError("a statement cannot start with a number", self.span(tree))
        return header[1:]

    def _block(self, owner: Any) -> v1.Block:
        return next(self._blocks, self.statements(owner.block())) or ()

    def _branch(self, tree: Any) -> tuple[Any, v1.Block]:
        return self.expression(tree.expression()), self._block(tree)

    def _assignment(self, tree: Any) -> v1.Instruction:
        return v1.Instruction("set", self.each(tree.operand()), (), (), self.span(tree))

    def _instruction(self, tree: Any) -> v1.Instruction:
        span = self.span(tree)
        mnemonic = tree.mnemonic.text.lower() if tree.mnemonic else "set"
        *prefixes, name = mnemonic.replace("reset-averaging", "reset_averaging").split("-")
        operands, split = self.each((tree.assignment() or tree).operand()), len(prefixes)
        if tree.LOAD_BARE_PATH():
            path = tree.LOAD_BARE_PATH().getText().split(maxsplit=1)[1]
            name, operands = "load_state", (ast.String(path, span),)
        if len(operands) < split:
            raise CompileError(f"this needs {count(split, 'condition')}, one for each `c-`", span)
        if prefixes and name in KEYWORDS:
            raise CompileError(
                f"`{name}` cannot have `c-`", span, "write `cond (...)` or `if (...)`"
            )
        conditions = self.each([tree.expression()] if tree.expression() else []) + operands[:split]
        return v1.Instruction(name, operands[split:], conditions, self._annotations(tree), span)

    def _annotations(self, owner: Any) -> tuple[v1.Annotation, ...]:
        return tuple(
            v1.Annotation(
                self.name(tree.word(0)),
                self.name(tree.word(1)),
                self.listed(tree.expressions()),
                self.span(tree),
            )
            for tree in owner.annotation()
        )
