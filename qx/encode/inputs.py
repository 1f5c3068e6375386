"""Setting a program's classical resources from outside, without assembling or encoding it again."""

from __future__ import annotations

import math
import re
import struct
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import cast

import numpy as np

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.reporting import count
from libcqasm.program import Bit, Bundle, Cell, Instruction, Label, Literal, Resource, Target
from libcqasm.program.accesses import reads
from libcqasm.program.arithmetic import round_to
from libcqasm.program.types import DOUBLE, Fixed, Float, QubitType
from qx.encode.executable import Executable
from qx.encode.memory import to_word, variable_notes
from qx.machine import opcodes as op
from qx.support.errors import InputError
from qx.support.intrinsics import Words

_ELEMENT = re.compile(r"([^\[]*)\[(\d{1,18})\]")
_DOUBLES = frozenset({float, np.float64})


def with_inputs(executable: Executable, inputs: Mapping[str, object]) -> Executable:
    """Each input is a first value, in the place of any constant that it was declared with.

    A name is that of a scalar, of an element such as `theta[2]`, or of an array, which takes a
    sequence.
    """
    if not inputs:
        return executable
    if not executable.program.conventions.takes_inputs:
        raise InputError("only the scalars of a cQASM program can be set")
    memory, code = executable.memory, executable.code
    addresses, words = list[int](), list[int]()
    spare = memory.declared + len(memory.initial)
    for name, given in inputs.items():
        resource, indices = _elements(executable, name)
        own = _words(resource, given, is_element="[" in name)
        base, defaults = memory.base[resource.name], executable.default_rows[resource.name]
        addresses += range(base + indices.start, base + indices.stop)
        words += own
        for index, word in zip(indices, own, strict=True) if defaults else ():
            if isinstance(row := defaults.get(index), str):
                raise InputError(f"`{name}` cannot be set, since {row}")
            if row is not None:
                code = code.copy() if code is executable.code else code
                code[row, op.OP], code[row, op.A] = op.MOVE, spare
                addresses.append(spare)
                words.append(word)
                spare += 1
    # Packing is several times quicker than NumPy's reading of a list.
    presets = np.frombuffer(struct.pack(f"{2 * len(words)}q", *addresses, *words), np.int64)
    return executable.preset(code, presets.reshape(2, -1))


def input_cells(executable: Executable, name: str) -> tuple[Resource, Words]:
    """The resource of an input that has been set, and a column of two cells for each element.

    They are its own cell, and the one that stands in for its default, or else its own again.
    """
    resource, indices = _elements(executable, name)
    base, defaults = executable.memory.base[resource.name], executable.default_rows[resource.name]
    cells = np.empty((2, len(indices)), np.int64)
    cells[:] = np.arange(base + indices.start, base + indices.stop)
    for place, index in enumerate(indices) if defaults else ():
        if isinstance(row := defaults.get(index), int):
            cells[1, place] = executable.code[row, op.A]
    return resource, cells


def _elements(executable: Executable, name: str) -> tuple[Resource, range]:
    """The resource that an input names, and the indices of the elements that it sets."""
    element = _ELEMENT.fullmatch(name)
    base, memory = element[1] if element else name, executable.memory
    resource = memory.find(base)
    if resource is None or isinstance(resource.type, QubitType):
        names = [n for n, r in memory.named.items() if not isinstance(r.type, QubitType)]
        hint = did_you_mean(base.lower(), names)
        raise InputError(f"the program has no scalar `{base}`" + (f"; {hint}" if hint else ""))
    if not variable_notes(resource).get("settable", True):
        raise InputError(f"`{base}` cannot be set, since it is not declared as an `input`")
    if resource.name not in executable.default_rows:
        executable.default_rows[resource.name] = _default_rows(executable, resource)
    if not element:
        return resource, range(resource.size)
    if (index := int(element[2])) >= resource.size:
        indices = f"its indices are 0 to {resource.size - 1}"
        raise InputError(f"`{name}` is outside `{resource.name}`; {indices}")
    return resource, range(index, index + 1)


def _words(resource: Resource, given: object, is_element: bool) -> Sequence[int]:
    """The words for the value of an element, or for the values of a whole resource."""
    listed = given.tolist() if isinstance(given, np.ndarray) else given
    is_sequence = isinstance(listed, list | tuple | range) and not is_element
    values = cast(Sequence[object], listed) if is_sequence else [given]
    if len(values) != resource.size and not is_element:
        wanted = count(resource.size, "value")
        raise InputError(f"`{resource.name}` takes {wanted}, not {len(values)}")
    if resource.type == DOUBLE and _DOUBLES.issuperset(map(type, values)):  # nothing to round
        return struct.unpack(f"{len(values)}q", struct.pack(f"{len(values)}d", *values))
    return [_word(resource, value) for value in values]


def _word(resource: Resource, value: object) -> int:
    of, shown = resource.type, str(value) if isinstance(value, Decimal | Fraction) else repr(value)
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


def _instructions(executable: Executable) -> Iterator[tuple[Instruction, bool]]:
    """Each instruction in the order of the text, and whether an earlier jump might skip it."""
    for subcircuit in (each for each in executable.program.subcircuits if each.repeats):
        passed, ahead, returns = set[str](), set[str](), False
        for statement in subcircuit.statements:
            if isinstance(statement, Label):
                passed.add(statement.name)
                ahead.discard(statement.name)
            instructions = statement.instructions if isinstance(statement, Bundle) else ()
            for each in instructions:
                yield each, returns or bool(ahead)
            for each in instructions:
                ahead |= {o.name for o in each.operands if isinstance(o, Target)} - passed
                returns |= each.definition.name == "ret"


def _default_rows(executable: Executable, resource: Resource) -> dict[int, int | str]:
    """By element, the row that gives it a default, or else why it cannot be set.

    An element is left out if its first mention reads it, or might not run.
    """
    unseen, defaults = set(range(resource.size)), dict[int, Instruction]()
    rows: dict[int, int | str] = {}

    def first_seen(places: Iterable[Cell | Bit]) -> set[int]:
        indices = [place.index for place in places if place.resource is resource]
        static = {index for index in indices if isinstance(index, int)}
        is_static = all(isinstance(index, int) for index in indices)
        seen = unseen & static if is_static else set(unseen)
        unseen.difference_update(seen)
        return seen

    for each, avoidable in _instructions(executable):
        first_seen(reads(each))
        written = first_seen(each.results)
        is_sure = not each.conditions and all(isinstance(p.index, int) for p in each.results)
        if written and is_sure and (_declares(each, resource) or not avoidable):
            if each.definition.name in ("mov", "st") and isinstance(each.operands[0], Literal):
                defaults |= dict.fromkeys(written, each)
            else:
                reason = f"{each.span.location} computes it before it is read"
                rows |= dict.fromkeys(written, reason)
        if not unseen:
            break
    moves: dict[int, int] = {}  # an instruction's first row that moves a value, by its identity
    opcodes = executable.code[:, op.OP]
    for row in np.flatnonzero((opcodes == op.MOVE) | (opcodes >= op.FIXED)).tolist():
        moves.setdefault(id(executable.sites[row].statement), row)
    return rows | {index: moves[id(each)] for index, each in defaults.items()}


def _declares(instruction: Instruction, resource: Resource) -> bool:
    outer, inner = instruction.span, resource.span
    return outer.source is inner.source and outer.start <= inner.start < outer.end
