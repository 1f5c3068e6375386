"""Syntax hints: the common mistakes in OpenQASM, and the parts of it that cannot be run."""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.languages.openqasm.standard_gates import BUILT_IN, QISKIT_GATES
from libcqasm.syntax.antlr import Mistake

# What an error calls each kind of token.
PHRASES = {
    "NAME": "a name",
    "NUMBER": "a number",
    "STRING": "a string",
    "COMPOUND": "`=`",
    "EOF": "the end of the statement",
}

_PULSES = "pulses are not simulated; a gate definition file gives gates their durations and errors"
# The hint for each word of OpenQASM 3 that is refused.
UNSUPPORTED = {
    "defcal": _PULSES,
    "defcalgrammar": _PULSES,
    "cal": _PULSES,
    "extern": "write the function with `def`, or pass its result as an `input`",
    "stretch": "give each delay a fixed length, or align the gates with `--schedule`",
    "durationof": "write the duration out, as in `40ns`",
}
# The hint for each character that other languages, or the way that a file was copied, bring in.
STRAY = {
    "#": "a comment starts with `//`",
    "`": "if this is a Markdown fence, delete the line",
    "\\": "if the program was copied from a string, turn each `\\n` into a line break",
    "'": 'write `"` instead',
    ".": "names have no dots, so `np.pi` is just `pi`",
}
_ROTATIONS = {
    name.lower() for name, gate in {**QISKIT_GATES, **BUILT_IN[3]}.items() if gate.parameters
}
_TYPES = ("qubit", "bit", "bool", "int", "uint", "float", "angle", "complex", "duration")
_ONLY_IN_3 = (*_TYPES, "const", "input", "def", "let", "for", "while", "else", "switch", "ctrl")
_INTRODUCERS = ("qreg", "creg", "gate", "def", "let", *_TYPES)


def in_parentheses(gate: str) -> str:
    """The hint for a gate whose parameters stand bare."""
    example = "gphase(pi / 2);" if gate == "gphase" else "rx(pi / 2) q;"
    return f"parameters go in parentheses, as in `{example}`"


def explain(mistake: Mistake, version: int) -> tuple[str, str | None] | None:
    """The message and hint for a mistake that we recognise."""
    found, before = mistake.found, mistake.before
    first, last = (before[0], before[-1]) if before else (found, "")
    if mistake.kind == "OPEN_COMMENT":
        return "this comment is never closed", "end it with `*/`"
    if mistake.kind == "UNSUPPORTED":
        return f"`{found}` is not supported", UNSUPPORTED[found]
    if version == 2 and (first in _ONLY_IN_3 or found == "{" == first):
        return f"OpenQASM 2 has no `{first}`", "start the file with `OPENQASM 3.0;`"
    if version == 2 and first == "if" and found in ("[", "{"):
        return "`if` tests a whole register and guards one operation", "OpenQASM 3 can do more"
    if found.isidentifier() and mistake.kind != "NAME" and last in _INTRODUCERS:
        return f"`{found}` is a reserved word", "choose another name"
    if found == "[" and len(before) > 1 and before[-2] in _TYPES:
        return "the size comes before the name", f"write `{before[-2]}[5] {last}`, for instance"
    if found == "," and first in (*_TYPES, "qreg", "creg"):
        return "a declaration has one name", "declare each in a statement of its own"
    if found == ";" and version == 2 and first == "measure":
        return "a measurement needs a bit for its result", "write `measure q[0] -> c[0];`"
    if version == 2 and found == last == "*":
        return "OpenQASM 2 has no `**`", "write a power with `^`"
    if first == "for" and "range" in before:
        return "there is no `range`", "write `for int i in [0:2]`, which includes both ends"
    if found == "(" and last == "measure":
        return "`measure` takes no parentheses", "write `measure q`"
    if found == ";" and last == "++":
        return "`++` joins registers and arrays", "to count, write `n += 1;`"
    call = before[len(before) - before[::-1].index("@") :] if "@" in before else before
    if call and call[0] in _ROTATIONS and not {"(", "[", "=", ","} & {*call, found}:
        return f"expected `(` after `{call[0]}`", in_parentheses(call[0])
    if mistake.kind == "NUMBER" and last == ",":
        return "expected a qubit", "parameters follow the name of the gate, as in `rx(0.5) q;`"
    if mistake.kind == "NAME" and last == "]" and version == 3 and _is_timed_gate(before):
        return "a duration after a gate is not supported", "write `box[40ns] { ... }` around it"
    if mistake.kind == "NAME" and last == "]" and first not in _TYPES:
        return f"expected `,` or `;`, but found `{found}`", None
    return None


def _is_timed_gate(tokens: Sequence[str]) -> bool:
    """Whether the first bracket follows a gate's name or its parameters, and so indexes nothing."""
    head = tokens[: tokens.index("[")] if "[" in tokens else ()
    is_call = len(head) == 1 or (len(head) > 2 and (head[1], head[-1]) == ("(", ")"))
    return is_call and head[0] not in (*_ONLY_IN_3, "array", "delay", "box", "if")
