"""The pragmas and annotations that the toolchain knows. A new one is a new row of `KNOWN`."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from libcqasm.base import limits
from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.json_text import is_number
from libcqasm.base.reporting import CompileError, count
from libcqasm.program import Bit, Cell, Definition, Qubit
from libcqasm.program.error_models import check_error_model
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64, Numeric

Data = Mapping[str, Any]
Place = Cell | Bit | Qubit


class Key(NamedTuple):
    """A key of a directive's data.

    One that names resources has `place`, which takes each element named and gives what is kept of
    it, or None if it is not `what` the key wants.
    """

    what: str  # completes "must be"
    valid: Callable[[Any], bool]
    required: bool = False
    place: Callable[[Place], Place | None] | None = None


class Subject(NamedTuple):
    """The instructions that an annotation may stand on."""

    what: str
    valid: Callable[[Definition], bool]


@dataclass(frozen=True)
class Row:
    """What one pragma or annotation accepts: its keys, and the instructions it may stand on."""

    keys: Mapping[str, Key] = field(default_factory=dict)
    subject: Subject | None = None  # None for a pragma
    other_keys: bool = False
    check: Callable[[Data, int], None] | None = None  # gets the number of qubits; raises ValueError


def places(what: str, place: Callable[[Place], Place | None], *, required: bool = False) -> Key:
    """A key whose value names resources, as one string or a list of them."""

    def valid(value: Any) -> bool:
        return all(isinstance(text, str) for text in (value if type(value) is list else [value]))

    return Key(what, valid, required, place)


def _qubit(place: Place) -> Place | None:
    return None if isinstance(place, Cell) else Qubit(place.resource, place.index)


def _measurement(place: Place) -> Place | None:
    return None if isinstance(place, Cell) else Bit(place.resource, place.index)


def _boolean(place: Place) -> Place | None:
    return _measurement(place) or (place if place.resource.type == BOOLEAN else None)


def _classical(place: Place) -> Place | None:
    return place if isinstance(place, Cell) else None


def _string(*, required: bool = False) -> Key:
    return Key("a string", lambda value: isinstance(value, str), required)


def _whole(highest: int, *, required: bool = False) -> Key:
    what = f"a whole number from 0 to {highest:,}"
    return Key(what, lambda value: type(value) is int and 0 <= value <= highest, required)


def _is_finite(value: Any) -> bool:
    return is_number(value) and math.isfinite(value)


def _is_state(value: Any) -> bool:
    return isinstance(value, dict) and all(
        not bits.strip("01") and type(pair) is list and len(pair) == 2 and all(map(is_number, pair))
        for bits, pair in value.items()
    )


def _check_state(data: Data, qubits: int) -> None:
    for bits in data["amplitudes"]:
        if len(bits) != qubits:
            raise ValueError(
                f'"{bits}" must have one character for each of {count(qubits, "qubit")}'
            )
    if not any(any(pair) for pair in data["amplitudes"].values()):
        raise ValueError("a state needs an amplitude that is not zero")


_BITS = places("qubits or their measurement bits", _measurement)
_STORAGE = places("classical resources", _classical, required=True)


def _one(of: Numeric, *, required: bool = False) -> Key:
    def place(named: Place) -> Place | None:
        return named if named.resource.type == of else None

    return places(f"a resource of type {of}", place, required=required)


def _check_amplitudes(data: Data, _: int) -> None:
    for array in ("indices", "values"):
        if (array in data) != (f"{array}_at" in data):
            raise ValueError(f'"{array}" and "{array}_at" go together')


def _is_positions(value: Any) -> bool:
    return type(value) is list and all(type(at) is int and at >= 0 for at in value)


def _is_layout(value: Any) -> bool:
    return _is_positions(value) and len(set(value)) == len(value)


def _is_format(value: Any) -> bool:
    return isinstance(value, str) and "%" not in re.sub(CONVERSION, "", value)


CONVERSION = r"%(?:[%dc]|(?:\.\d\d?)?g)"
_CHOSEN = {"qubits": places("qubits", _qubit, required=True), "pick": _one(INT64)}

KNOWN: dict[tuple[str, str], Row] = {
    ("qx", "display"): Row({"bits": _BITS}),
    ("qx", "display_binary"): Row({"bits": _BITS}),
    ("qx", "reset_averaging"): Row({"qubits": places("qubits", _qubit)}),
    ("qx", "error_model"): Row(
        {
            "name": _string(required=True),
            "args": Key("a list of numbers", lambda value: isinstance(value, list)),
            "whole_program": Key("true or false", lambda value: isinstance(value, bool)),
        },
        check=lambda data, _: check_error_model(data["name"], data.get("args", [])),
    ),
    ("qx", "load_state"): Row(
        {"amplitudes": Key('an object like {"01": [re, im]}', _is_state, required=True)},
        check=_check_state,
    ),
    ("qx", "counts"): Row({"bits": places("booleans", _boolean, required=True)}),
    ("qx", "show_outputs"): Row(),
    ("qx", "register"): Row(
        {"name": _string(required=True), "qubits": _CHOSEN["qubits"], "first": _whole(2**31 - 1)}
    ),
    ("qx", "outcome"): Row(
        {"name": _string(required=True), "index": _whole(2**31 - 1, required=True)},
        Subject("a measurement", lambda d: d.kind == "measure"),
    ),
    ("qx", "outcomes"): Row(
        {"name": _string(required=True), "first": _whole(2**31 - 1), "first_in": _one(INT64)}
    ),
    ("qx", "new_register"): Row({"name": _string(required=True)}),
    ("qx", "next_qubit"): Row({"qubits": _CHOSEN["qubits"], "at": _one(INT64, required=True)}),
    ("qx", "exit_status"): Row({"from": _one(INT64, required=True)}),
    ("qx", "clock"): Row({"into": _one(INT64, required=True)}),
    ("qx", "layout"): Row(
        {"qubits": Key("a list of distinct qubit numbers", _is_layout, required=True)}
    ),
    ("qx", "clone"): Row(_CHOSEN),
    ("qx", "sample"): Row(
        _CHOSEN | {"draw": _one(DOUBLE, required=True), "into": _one(INT64, required=True)}
    ),
    ("qx", "probability"): Row(
        _CHOSEN | {"value": _one(INT64, required=True), "into": _one(DOUBLE, required=True)}
    ),
    ("qx", "amplitudes"): Row(
        _CHOSEN
        | {"above": Key("a number from 0 to 1", lambda value: is_number(value) and 0 <= value <= 1)}
        | {key: _one(INT64) for key in ("into", "indices", "indices_at", "values_at")}
        | {"values": _one(DOUBLE)},
        check=_check_amplitudes,
    ),
    ("qx", "format"): Row(
        {
            "text": Key("a string with %d, %g, %.3g, %c and %%", _is_format, required=True),
            "align": Key('"measure" or "pad"', lambda value: value in ("measure", "pad")),
        },
        Subject("`print` or `error`", lambda d: d.name in ("print", "error")),
    ),
    ("com", "exclusive"): Row({"a": _STORAGE, "b": _STORAGE}),
    ("com", "global_phase"): Row({"angle": Key("a finite number", _is_finite, required=True)}),
    ("com", "src"): Row(
        {"line_nr": _whole(2**31 - 1), "file": _string()},
        Subject("anything", lambda _: True),
        other_keys=True,
    ),
    ("qx", "implicit"): Row(subject=Subject("`mov`", lambda d: d.name == "mov")),
    ("qx", "overflow"): Row(
        {"operands": Key("a list of positions, counted from 0", _is_positions)},
        Subject("anything", lambda _: True),
    ),
    ("qx", "variable"): Row(
        {"name": _string()}
        | dict.fromkeys(("settable", "input"), Key("true or false", lambda v: type(v) is bool)),
        Subject("a declaration", lambda _: False),
    ),
    ("qx", "static_overflow"): Row(),
    ("qx", "clear_bit"): Row(subject=Subject("a preparation", lambda d: d.kind == "prepare")),
    ("qx", "hold"): Row(
        {"cycles": _whole(limits.CYCLES, required=True)},
        Subject("an `i` gate", lambda d: d.name == "i"),
    ),
}


def find_row(target: str, name: str, *, pragma: bool) -> Row | None:
    """The row of a directive, or None for one that is kept for some other tool."""
    row, role = KNOWN.get((target, name)), "pragma" if pragma else "annotation"
    if row and pragma == (row.subject is None):
        return row
    if target != "qx":
        return None
    if row:
        spelling = f"@qx {name}" if pragma else f"pragma qx {name}"
        raise CompileError(f"there is no {role} `qx {name}`", hint=f"write `{spelling}`")
    names = [n for (t, n), row in KNOWN.items() if t == "qx" and pragma == (row.subject is None)]
    hint = did_you_mean(name, names) or f"the {role}s of `qx` are {', '.join(names)}"
    raise CompileError(f"unknown {role} `qx {name}`", hint=hint)


def check_keys(row: Row, title: str, data: Data) -> None:
    """Raise `CompileError` if `data` has an unknown key or a bad value, or lacks a key."""
    for name, value in data.items():
        key = row.keys.get(name)
        if key is None and not row.other_keys:
            raise CompileError(f'`{title}` has no key "{name}"', hint=did_you_mean(name, row.keys))
        if key and not key.valid(value):
            what = f"a string, or a list of them, naming {key.what}" if key.place else key.what
            raise CompileError(
                f'"{name}" of `{title}` must be {what}, not {json.dumps(value)[:60]}'
            )
    for name, key in row.keys.items():
        if key.required and name not in data:
            raise CompileError(f'`{title}` needs the key "{name}": {key.what}')
