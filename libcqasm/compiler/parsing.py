"""Parsing Quark or QLang into its syntax tree, and reading the numbers in it."""

from __future__ import annotations

import re
from types import ModuleType
from typing import Any

from antlr4 import ParserRuleContext, Token

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError, LimitError, Reporter
from libcqasm.base.source import Origin, Source, Span
from libcqasm.compiler import tree
from libcqasm.compiler.recovery import further_errors
from libcqasm.syntax.antlr import Grammar, Mistake

# The attributes that ANTLR adds to a rule's context; the others are the labels of the grammar.
_UNLABELLED = re.compile(r"parser|parentCtx|invokingState|children|start|stop|exception|_.*|s\d+")


def parse(
    grammar: Grammar, nodes: ModuleType, source: Source, origin: Origin | None = None
) -> tree.Program[Any]:
    """The syntax tree, made of the classes in the language's module `nodes` and the shared ones.

    Raises `CqasmError` with the syntax errors.
    """
    classes = vars(tree) | vars(nodes)

    def locate(start: int, end: int) -> Span:
        last = max(len(source.text.rstrip()) - 1, 0)  # the end of the file belongs to its last line
        return Span(source, min(start, last), end, origin)

    def convert(part: Any, depth: int) -> Any:
        if isinstance(part, list):
            return tuple([convert(item, depth) for item in part])
        if isinstance(part, Token):
            return tree.Token(Span(source, part.start, part.stop + 1, origin))
        if not isinstance(part, ParserRuleContext):
            return None
        context: Any = part
        span = Span(source, context.start.start, (context.stop or context.start).stop + 1, origin)
        if depth > limits.EXPRESSION_DEPTH:
            raise LimitError(f"this is nested more than {limits.EXPRESSION_DEPTH:,} deep", span)
        labels = {k: v for k, v in vars(part).items() if not _UNLABELLED.fullmatch(k)}
        fields = {name.removesuffix("_"): convert(v, depth + 1) for name, v in labels.items()}
        return classes[type(part).__name__.removesuffix("Context")](span, **fields)

    try:
        parsed = grammar.parse("program", source.text, locate)
    except CompileError as first:
        reporter = Reporter()
        for error in (first, *further_errors(grammar, source.text, locate, first)):
            reporter.error(error)
        reporter.stop()
    program: tree.Program[Any] = convert(parsed, 0)
    return program


def explain_common(mistake: Mistake) -> tuple[str, str | None] | None:
    """The message and hint for a syntax error that both languages can have, if it is one."""
    if mistake.kind == "EOF":
        return "the file ends too early", "look for a missing `}` or `;`"
    if mistake.expected == {"EOF"}:
        return f"expected a declaration or a function, but found `{mistake.found[:40]}`", None
    if mistake.expected == {"NAME"} and mistake.found.isidentifier():
        return f"`{mistake.found}` is a reserved word", "choose another name"
    if not mistake.before and ("';'" in mistake.expected or not mistake.expected):
        return f"did not expect `{mistake.found[:40]}`", "does the line before lack its `;`?"
    return None


def whole_number(token: tree.Node, highest: int = (1 << 63) - 1) -> int:
    """The value of an integer literal. Raises `CompileError` if it is above `highest`."""
    digits = token.text.lstrip("0") or "0"
    if len(digits) > 19 or int(digits) > highest:
        raise CompileError("this integer does not fit in 64 bits", token.span)
    return int(digits)


def real_number(token: tree.Node) -> float:
    """The value of a float literal. Raises `CompileError` if it overflows."""
    if (value := float(token.text)) == float("inf"):
        raise CompileError("this number is too large for a float", token.span)
    return value
