"""Setting a program's scalars from outside, without assembling or encoding it again."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.program import Bundle, Instruction, Label, Literal, Resource, Target
from libcqasm.program.accesses import reads
from libcqasm.program.arithmetic import round_to
from libcqasm.program.types import Fixed, Float
from qx.encode.executable import Executable
from qx.encode.memory import to_word
from qx.machine import opcodes as op
from qx.support.errors import InputError


def with_inputs(executable: Executable, inputs: Mapping[str, object]) -> Executable:
    """Each input is its scalar's first value, in the place of any constant it was declared with."""
    if not inputs:
        return executable
    if executable.program.originals:
        raise InputError("only the scalars of a cQASM program can be set")
    memory, code, presets = executable.memory, executable.code.copy(), dict[int, int]()
    scalars = {resource.name: resource for resource in memory.scalars.values()}
    spare = memory.declared + len(memory.initial)
    for name, value in inputs.items():
        if name.lower() not in scalars:
            hint = did_you_mean(name.lower(), scalars)
            raise InputError(f"the program has no scalar `{name}`" + (f"; {hint}" if hint else ""))
        resource = scalars[name.lower()]
        presets[memory.base[resource.name]] = word = _word(resource, value)
        if (row := _initialiser(executable, resource)) is not None:
            code[row, [op.OP, op.A]] = op.MOVE, spare
            presets[spare], spare = word, spare + 1
    return replace(executable, code=code, presets=presets)


def _word(resource: Resource, value: object) -> int:
    of, shown = resource.type, str(value) if isinstance(value, Decimal) else repr(value)
    value = value.item() if hasattr(value, "item") and not getattr(value, "ndim", 0) else value
    try:
        if isinstance(value, Real | Decimal) and isinstance(of, Float):
            return to_word(round_to(of, float(value)))
        if isinstance(value, Real | Decimal) and isinstance(of, Fixed):
            # A tiny or huge decimal would make a fraction of any number of digits.
            is_exact = isinstance(value, Rational | Decimal) and 0 < abs(float(value)) < math.inf
            exact = Fraction(value if is_exact else float(value))  # type: ignore[arg-type]
            raw = exact * Fraction(2) ** of.fraction
            if of.lowest <= raw < of.highest + 1 and (of.fraction > 0 or raw.denominator == 1):
                return to_word(math.floor(raw))
    except (OverflowError, ValueError):
        pass
    raise InputError(f"`{resource.name}` has the type {of}, and cannot be {shown}")


def _first_mention(executable: Executable, resource: Resource) -> tuple[Instruction | None, bool]:
    """In the order of the text; and whether an earlier jump might lead round it."""
    for subcircuit in (each for each in executable.program.subcircuits if each.repeats):
        passed, targets, returns = set[str](), set[str](), False
        for statement in subcircuit.statements:
            if isinstance(statement, Label):
                passed.add(statement.name)
            instructions = statement.instructions if isinstance(statement, Bundle) else ()
            for each in instructions:
                if any(p.resource is resource for p in (*reads(each), *each.results)):
                    return each, returns or not targets <= passed
            for each in instructions:
                targets.update(o.name for o in each.operands if isinstance(o, Target))
                returns |= each.definition.name == "ret"
    return None, False


def _initialiser(executable: Executable, resource: Resource) -> int | None:
    """The row that gives a scalar its default, if its first mention is one."""
    first, avoidable = _first_mention(executable, resource)
    if first is None or first.conditions or any(p.resource is resource for p in reads(first)):
        return None
    if avoidable and not _declares(first, resource):
        return None
    if first.definition.name != "mov" or not isinstance(first.operands[0], Literal):
        where = first.span.location
        raise InputError(
            f"`{resource.name}` cannot be set, since {where} computes it before it is read"
        )
    opcodes = executable.code[:, op.OP]
    rows = (row for row, site in enumerate(executable.sites) if site.statement is first)
    return next(row for row in rows if opcodes[row] == op.MOVE or opcodes[row] >= op.FIXED)


def _declares(instruction: Instruction, resource: Resource) -> bool:
    outer, inner = instruction.span, resource.span
    return outer.source is inner.source and outer.start <= inner.start < outer.end
