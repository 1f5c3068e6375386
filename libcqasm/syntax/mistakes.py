"""The slips that people make in cQASM 2.0, and what to tell them."""

from __future__ import annotations

from libcqasm.syntax.antlr import Mistake

KEYWORDS = frozenset(
    """boolean complex const def double else eu extern false fixed float for gate goto if im include
    int let map matrix pi pragma qubit qubits set string struct true type ufixed uint vector
    volatile weak""".split()  # noqa: SIM905
)

PHRASES = {
    "NAME": "a name",
    "CONDITIONAL_NAME": "a name",
    "STRING": "a string",
    "NEWLINE": "the end of the line",
    "';'": "the end of the line",
}

_TYPES = ("qubit", "boolean", "float", "double", ">")
_INTRODUCERS = ("let", "map", "def", "for", "goto", ".", *_TYPES)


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
    if found == "=" and before and before[0] not in KEYWORDS:
        return "an assignment starts with `set`", f"write `set {before[0]} = ...`"
    if last == "." and len(before) > 1 and before[-2].isdigit():
        return "a number needs a digit after its point", f"write `{before[-2]}.0`"
    if found == "//":
        return "`//` is floored division, not a comment", "a comment starts with `#`"
    if last in ("int", "uint", "fixed", "ufixed") and found != "<":
        example = "<64>" if last.endswith("int") else "<16,16>"
        return f"`{last}` needs its size", f"write `{last}{example}`, for instance"
    if list(before[:2]) == ["qubit", "["]:
        return "the size of an array comes after its name", "write `qubit q[5]`, for instance"
    return None
