"""The syntax tree of Quark and QLang. Its kinds and fields are the labels in their grammars."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from antlr4 import ParserRuleContext, Token

from libcqasm.base import limits
from libcqasm.base.reporting import CompileError, LimitError
from libcqasm.base.source import Origin, Source, Span
from libcqasm.syntax.antlr import Grammar, Mistake

_UNLABELLED = {"parser", "parentCtx", "invokingState", "children", "start", "stop", "exception"}


class Node:
    """A field holds a node, a list of them, or None. A token is a node without fields."""

    __slots__ = ("category", "fields", "span")

    def __init__(self, category: str, span: Span, fields: dict[str, Any]) -> None:
        self.category, self.span, self.fields = category, span, fields

    def __getattr__(self, name: str) -> Any:
        return self.fields[name]

    @property
    def text(self) -> str:
        return self.span.source.text[self.span.start : self.span.end]

    def walk(self) -> Iterator[Node]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            for value in reversed(node.fields.values()):
                waiting += value[::-1] if isinstance(value, list) else filter(None, [value])


def parse(grammar: Grammar, source: Source, origin: Origin | None = None) -> Node:
    """Raises `CompileError` at the first syntax error."""

    def locate(start: int, end: int) -> Span:
        last = max(len(source.text.rstrip()) - 1, 0)  # the end of the file belongs to its last line
        return Span(source, min(start, last), end, origin)

    def convert(part: Any, depth: int) -> Any:
        if isinstance(part, list):
            return [convert(item, depth) for item in part]
        if isinstance(part, Token):
            return Node("Token", Span(source, part.start, part.stop + 1, origin), {})
        if not isinstance(part, ParserRuleContext):
            return None
        context: Any = part
        span = Span(source, context.start.start, (context.stop or context.start).stop + 1, origin)
        if depth > limits.EXPRESSION_DEPTH:
            raise LimitError(f"this is nested more than {limits.EXPRESSION_DEPTH:,} deep", span)
        labels = {k: v for k, v in vars(part).items() if k not in _UNLABELLED and k[0] != "_"}
        fields = {name.removesuffix("_"): convert(v, depth + 1) for name, v in labels.items()}
        return Node(type(part).__name__.removesuffix("Context"), span, fields)

    tree: Node = convert(grammar.parse("program", source.text, locate), 0)
    return tree


def explain_common(mistake: Mistake) -> tuple[str, str | None] | None:
    if mistake.kind == "EOF":
        return "the file ends too early", "look for a missing `}` or `;`"
    if mistake.expected == {"EOF"}:
        return f"expected a declaration or a function, but found `{mistake.found[:40]}`", None
    if mistake.expected == {"NAME"} and mistake.found.isidentifier():
        return f"`{mistake.found}` is a reserved word", "choose another name"
    if not mistake.before and ("';'" in mistake.expected or not mistake.expected):
        return f"did not expect `{mistake.found[:40]}`", "does the line before lack its `;`?"
    return None


def ungrouped(node: Node) -> Node:
    while node.category in ("Group", "Remainder"):
        node = node.inner
    return node


def items_of(expressions: Node | None) -> list[Node]:
    return list(expressions.items) if expressions else []


def whole_number(token: Node, highest: int = (1 << 63) - 1) -> int:
    digits = token.text.lstrip("0") or "0"
    if len(digits) > 19 or int(digits) > highest:
        raise CompileError("this integer does not fit in 64 bits", token.span)
    return int(digits)


def real_number(token: Node) -> float:
    if (value := float(token.text)) == float("inf"):
        raise CompileError("this number is too large for a float", token.span)
    return value
