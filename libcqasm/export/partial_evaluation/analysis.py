"""What an export finds out about a program without running it, such as which code is live."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from libcqasm.base.source import NOWHERE
from libcqasm.export.diagnostics import ExportDiagnostics
from libcqasm.passes.layout import start_of
from libcqasm.passes.placement import has_device_noise
from libcqasm.program import (
    Bit,
    Bundle,
    Cell,
    Directive,
    Instruction,
    Label,
    Program,
    Resource,
    Statement,
    Subcircuit,
    Target,
)
from libcqasm.program.obstacles import PRAGMA as OBSTACLE

DISPLAYS = ("display", "display_binary")
# The pragmas that fill resources with what only a simulator knows, and what an error calls that.
READINGS = dict.fromkeys(("sample", "probability", "amplitudes"), "a look at the amplitudes") | {
    "clock": "a reading of the clock"
}

_FOR_TARGETS = {("qx", name) for name in (*DISPLAYS, "reset_averaging", "load_state", "clone")} | {
    ("qx", "error_model"),
    ("asm", "block"),
}
_UNDERSTOOD = {("com", "src"), ("com", "global_phase")} | {
    ("qx", name)
    for name in (
        "counts",
        "format",
        "clear_bit",
        "hold",
        "implicit",
        "overflow",
        "static_overflow",
        "variable",
        "show_outputs",
        "register",
        "outcome",
        "outcomes",
        "new_register",
        "next_qubit",
    )
}


def is_for_target(directive: Directive) -> bool:
    """Whether a pragma becomes a step of the circuit, at the place where it stands."""
    whole_program = (directive.data or {}).get("whole_program") is True
    return (directive.target, directive.name) in _FOR_TARGETS and not whole_program


def pragmas(statements: Iterable[Statement], *names: str) -> Iterator[Directive]:
    """The `qx` pragmas among the statements that have one of these names."""
    for statement in statements:
        if isinstance(statement, Directive) and statement.target == "qx":
            yield from [statement] * (statement.name in names)


def instructions(statements: Iterable[Statement]) -> Iterator[Instruction]:
    """The instructions of the statements, with each that has a body replaced by that body."""
    for statement in statements:
        for instruction in statement.instructions if isinstance(statement, Bundle) else ():
            yield from [instruction] if instruction.body is None else instructions(instruction.body)


def writes_bits_in_body(instruction: Instruction) -> bool:
    """Whether it has a body that measures, prepares or writes a measurement bit."""
    return instruction.body is not None and any(
        part.definition.kind in ("measure", "prepare")
        or any(isinstance(result, Bit) for result in part.results)
        for part in instructions(instruction.body)
    )


def cells_written_by(reading: Directive) -> list[Cell]:
    """The cells that a pragma of `READINGS` writes."""
    places = (reading.places.get(key, ()) for key in ("into", "indices", "values"))
    return [place for named in places for place in named if isinstance(place, Cell)]


def warn_of_omissions(program: Program, diagnostics: ExportDiagnostics) -> None:
    """Warn of all that the export leaves out: a device, and what no measurement can notice."""
    span = NOWHERE
    if has_device_noise(program):
        diagnostics.warn(
            start_of(program),
            "the export changes how much noise acts, as the device is left out of it",
            "a device's noise follows the exact gates and cycles; `--format json` keeps them all",
        )

    def check(directives: Iterable[Directive], spelling: str) -> None:
        for directive in directives:
            key = directive.target, directive.name
            if key == OBSTACLE:  # which has a warning of its own
                continue
            if key not in _UNDERSTOOD and (spelling == "@" or key not in _FOR_TARGETS):
                diagnostics.drop(span, f"`{spelling}{directive.target} {directive.name}`")

    declarations: list[Resource | Subcircuit] = [*program.resources, *program.subcircuits]
    for declared in declarations:
        span = diagnostics.origin(declared.span, (), NOWHERE)
        check(declared.annotations, "@")
    for statement in (s for subcircuit in program.subcircuits for s in subcircuit.statements):
        span = diagnostics.origin(statement.span, statement.annotations, span)
        check(statement.annotations, "@")
        if isinstance(statement, Directive):
            check([statement], "pragma ")
        for instruction in statement.instructions if isinstance(statement, Bundle) else ():
            span = diagnostics.origin(instruction.span, instruction.annotations, span)
            check(instruction.annotations, "@")
            if (name := instruction.definition.name) in ("print", "error"):
                diagnostics.drop(span, f"`{name}`")


def labels(subcircuit: Subcircuit) -> dict[str, int]:
    """The position of each label among the statements of a subcircuit."""
    return {s.name: at for at, s in enumerate(subcircuit.statements) if isinstance(s, Label)}


class LoopTest(NamedTuple):
    """A conditional jump that decides whether to leave a loop."""

    stay: int  # the position that follows it in the loop
    loop: range  # the positions of the loop's statements


def loop_tests(subcircuit: Subcircuit) -> dict[int, LoopTest]:
    """By position, the jumps that have one end in the innermost loop around them and one outside.

    A loop reaches from a label to a jump back to it.
    """
    targets, jumps, classical = labels(subcircuit), {}, set()
    for at, statement in enumerate(subcircuit.statements):
        parts = statement.instructions if isinstance(statement, Bundle) else ()
        for part in parts:
            if part.definition.kind == "flow" and part.definition.name not in ("call", "ret"):
                (jumps[at],) = (targets[o.name] for o in part.operands if isinstance(o, Target))
                others = [other for other in parts if other is not part]
                if all(map(_is_arithmetic, others)):
                    classical.add(at)
    loops = sorted((range(to, at + 1) for at, to in jumps.items() if to <= at), key=len)
    tests = {}
    for at in classical:
        loop = next((loop for loop in loops if at in loop), range(0))
        if len(inside := [end for end in (at + 1, jumps[at]) if end in loop]) == 1:
            tests[at] = LoopTest(inside[0], loop)
    return tests


def _is_arithmetic(instruction: Instruction) -> bool:
    writes_cells = all(isinstance(result, Cell) for result in instruction.results)
    return instruction.definition.kind == "classical" and writes_cells and not instruction.body


def live_positions(program: Program, counted: set[str]) -> list[set[int]]:
    """For each subcircuit, the positions from which the circuit or its counts can still change.

    Whatever a program computes after that is only printed, and need not be followed.
    """
    found: list[set[int]] = []
    later = False
    for subcircuit in reversed(program.subcircuits):
        statements, targets = subcircuit.statements, labels(subcircuit)
        sources: dict[int, list[int]] = {}
        for at, statement in enumerate(statements):
            for successor in _successors(statement, at, targets):
                sources.setdefault(successor, []).append(at)
        work = [
            at for at, statement in enumerate(statements) if _affects_circuit(statement, counted)
        ]
        if later or (work and subcircuit.repeats > 1):
            work.append(len(statements))
        later = later or bool(work and subcircuit.repeats)
        reached = set(work)
        while work:
            fresh = set(sources.get(work.pop(), ())) - reached
            reached |= fresh
            work += fresh
        found.append(reached)
    return found[::-1]


def _successors(statement: Statement, at: int, targets: dict[str, int]) -> Iterator[int]:
    onward = True
    for instruction in statement.instructions if isinstance(statement, Bundle) else ():
        if instruction.definition.kind in ("flow", "debug"):
            yield from (targets[o.name] for o in instruction.operands if isinstance(o, Target))
            leaves = instruction.definition.name in ("jmp", "ret", "stop")
            onward &= not leaves or bool(instruction.conditions)
    if onward:
        yield at + 1


def _affects_circuit(statement: Statement, counted: set[str]) -> bool:
    if isinstance(statement, Directive):
        return is_for_target(statement)
    return any(
        instruction.definition.kind in ("gate", "measure", "prepare", "timing")
        or any(isinstance(r, Bit) or r.resource.name in counted for r in instruction.results)
        for instruction in instructions([statement])
    )
