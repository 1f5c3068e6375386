"""Syntax hints: the common mistakes in cQASM 2.0, and the message for each."""

from __future__ import annotations

from itertools import pairwise, takewhile

from libcqasm.base.foreign_syntax import cqasm2_hint
from libcqasm.syntax.antlr import Mistake

# The generated lexer does not list the words of a token like RESERVED, so a test checks these.
KEYWORDS = frozenset(
    """boolean complex const def double else eu extern false fixed float for gate goto if im include
    int let map matrix pi pragma qubit qubits set string struct true type ufixed uint vector
    volatile weak""".split()  # noqa: SIM905
)

# What an error calls each kind of token.
PHRASES = {
    "NAME": "a name",
    "CONDITIONAL_NAME": "a name",
    "STRING": "a string",
    "NEWLINE": "the end of the line",
    "';'": "the end of the line",
}

_TYPES = ("qubit", "boolean", "float", "double", ">")
_INTRODUCERS = ("let", "map", "def", "for", "goto", ".", *_TYPES)
_BOUNDARIES = (";", "{", "}", "\n")
_COMPOUND = frozenset("+ - * / // % ** << >> & | ^ && ||".split())  # noqa: SIM905
# Other foreign words, such as `phase`, are likelier to be a macro whose call has a typo in it.
_FOREIGN_KEYWORDS = frozenset(
    """while do until repeat foreach cond switch case elif elsif elseif var auto function func fn
    proc ctrl""".split()  # noqa: SIM905
)
_WORD_OPERATORS = {"and": "&&", "or": "||", "xor": "^^", "mod": "%"}


def explain(mistake: Mistake) -> tuple[str, str | None] | None:
    """The message and hint for a mistake that we recognise."""
    found, before = mistake.found.lower(), mistake.before
    last = before[-1] if before else ""
    in_parameters = "def" in before and ")" not in before
    if mistake.kind == "OPEN_COMMENT":
        return "this comment is never closed", "end it with `*/`"
    if mistake.kind == "VERSION":
        return "the version line must come first, and only once", None
    if mistake.kind == "CONDITIONAL_NAME" and before:
        return f"`{found}` reads as a conditional gate", "to subtract, put spaces around the `-`"
    if mistake.kind == "RESERVED" or (
        found in KEYWORDS
        and (last in _INTRODUCERS or mistake.expected == {"NAME"} or in_parameters)
    ):
        return f"`{found}` is a reserved word", "choose another name"
    if found == "->" and len(before) > 1 and before[-2] == "let":
        hint = f"write `let {last} = ...` for a resource, or `map {last} -> ...` for an alias"
        return "`let` takes `=`, not `->`", hint
    if found == "=" and before and before[0] == "map":
        return "`map` takes `->`, not `=`", f"write `map {last} -> ...`"
    if assignment := foreign_assignment(mistake, KEYWORDS):
        return assignment
    if last == "." and len(before) > 1 and before[-2].isdigit():
        return "a number needs a digit after its point", f"write `{before[-2]}.0`"
    if found == "//":
        return "`//` is floored division, not a comment", "a comment starts with `#`"
    if last in ("int", "uint", "fixed", "ufixed") and found != "<":
        example = "<64>" if last.endswith("int") else "<16,16>"
        return f"`{last}` needs its size", f"write `{last}{example}`, for instance"
    if list(before[:2]) == ["qubit", "["]:
        return "the size of an array comes after its name", "write `qubit q[5]`, for instance"
    return _foreign_statement(mistake)


def _statement(mistake: Mistake) -> list[str]:
    """The tokens around the mistake, as far as a brace or the end of a statement."""

    def inside(token: str) -> bool:
        return token not in _BOUNDARIES

    start = list(takewhile(inside, reversed(mistake.before)))[::-1]
    tokens = start + list(takewhile(inside, filter(None, [mistake.found.lower(), *mistake.after])))
    return tokens[2:] if tokens[1:2] == [":"] else tokens  # without a label


def foreign_assignment(mistake: Mistake, keywords: frozenset[str]) -> tuple[str, str] | None:
    """The message and hint for an assignment as in other languages: `n = 1`, `n += 1`, `n++`."""
    tokens = _statement(mistake)
    has_set = tokens[:1] == ["set"]
    tokens = tokens[has_set:]
    if tokens[:2] in (["+", "+"], ["-", "-"]):
        tokens = tokens[2:] + tokens[:2]
    if not tokens or not tokens[0].isidentifier() or tokens[0] in keywords:
        return None
    end = tokens.index("]") + 1 if tokens[1:2] == ["["] and "]" in tokens else 1
    place, rest = "".join(tokens[:end])[:40], tokens[end:]
    if rest in (["+", "+"], ["-", "-"]):
        return f"there is no `{rest[0] * 2}`", f"write `set {place} = {place} {rest[0]} 1`"
    if rest[1:2] == ["="] and rest[0] in _COMPOUND:
        return f"there is no `{rest[0]}=`", f"write `set {place} = {place} {rest[0]} ...`"
    if rest[:2] == ["=", "measure"]:
        hint = f"write `measure q`, and then `set {place} = q.b`"
        return "a measurement leaves its result in the qubit's own bit", hint
    if not has_set and (rest[:1] == ["="] or rest[:2] == [":", "="]):
        return "an assignment starts with `set`", f"write `set {place} = ...`"
    return None


def _foreign_statement(mistake: Mistake) -> tuple[str, str | None] | None:
    found, tokens = mistake.found.lower(), _statement(mistake)
    first = tokens[0] if tokens else ""
    # The parser reads `do { ... }` as an instruction on an array, and fails inside the braces.
    for word in (first, *(word for word, then in pairwise(mistake.before) if then == "{")):
        if word in _FOREIGN_KEYWORDS:
            return f"cQASM 2.0 has no `{word}`", cqasm2_hint(word)
    if first == "for" and (tokens[1:2] == ["("] or found == "in"):
        return "`for` takes a list of static indices", cqasm2_hint("while")
    if first == "if" and "goto" not in tokens:
        hint = f"`if (...) {{ ... }}` is decided during assembly; {cqasm2_hint('cond')}"
        return "`if` needs `goto`, or parentheses and a block", hint
    if first == "goto":
        return "`goto` only follows `if`", "write `jmp label`"
    if found in _WORD_OPERATORS and len(tokens) > 2 and first != found:
        return f"`{found}` is not an operator", f"write `{_WORD_OPERATORS[found]}`"
    if tokens[1:2] == ["("] and mistake.before[-1:] == [")"] and mistake.kind == "NAME":
        return "a gate's parameters follow its qubits", "write `rx q[0], 0.5`, for instance"
    return None
