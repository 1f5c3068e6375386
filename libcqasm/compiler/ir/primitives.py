"""The operations that `Do` can name, and what the compiler knows of each.

Arithmetic has the name and meaning of the cQASM instruction; `mov` converts. The others:

| Operation | Arguments | |
|---|---|---|
| `copy` | value | |
| `pack` | parts | a record or an array |
| `zeros` | length | an array |
| `load`, `length` | value, path | a step of a path is an index, or a field's STATIC number |
| `store`, `extend` | variable, path, value | the result is the same variable |
| `write`, `fail` | format, values | as printf; `measure_text` and `write_padded` align a table |
| `status` | value | the exit status |
| `register` | | a new, empty one |
| `renew` | register, size | all zeros |
| `size` | register | |
| `replace` | register, other, its size | take over the qubits of one that is not used again |
| `clone` | register, other, size | copy into one that is all zeros |
| `gate` | register, name, qubits, angles | controls first; `u` has a STATIC matrix for an angle |
| `controlled` | register, name, controls, target, angles | the controls are an array |
| `bit` | register, qubit | its latest measurement |
| `pragma` | register, name, first, count, keys and values | a `qx` pragma on a range of qubits |

Once a register's qubits are WIREs, `gate`, `bit` and `pragma` name those, with no register.
`reset` then makes a wire in |0>, `move` hands one on, and `keep` stops wires from being reused yet.
The back end adds `retain`, `release`, `peek`, `poke`, `asm` and a few more of its own.
"""

from __future__ import annotations

from typing import Any

from libcqasm.compiler.ir.nodes import Const, Do, Operand
from libcqasm.compiler.ir.types import BOOL, CHAR, FLOAT, INT, REGISTERS, Array, Type, zero
from libcqasm.program import Literal, arithmetic, types

COMPARISONS = frozenset({"ceq", "cne", "clt", "cle", "cgt", "cge"})
TESTS = COMPARISONS | {"not", "land", "lor", "lxor"}
ARITHMETIC = TESTS | {
    *("mov", "slct", "add", "sub", "mul", "div", "idiv", "mod", "neg", "abs", "min", "max"),
    *("and", "or", "xor", "inv", "ashr", "sbit", "floor", "ceil", "round"),
    *("sqrt", "pow", "exp", "ln", "sin", "cos", "tan", "atan"),
}
_PURE = ARITHMETIC | {
    *("copy", "pack", "load", "length", "store"),
    *("register", "size", "bit", "peek", "address", "reset", "move"),
}
QUANTUM = frozenset(
    {"register", "renew", "size", "replace", "clone", "gate", "controlled", "bit", "pragma"}
)

MACHINE_TYPES: dict[Type, types.Numeric] = {
    INT: types.INT64,
    CHAR: types.INT64,
    FLOAT: types.DOUBLE,
    BOOL: types.BOOLEAN,
}


def may_fail(do: Do) -> bool:
    """Whether arithmetic can stop the program."""
    last = do.args[-1] if do.args else None
    if do.op in ("idiv", "mod"):
        return do.args[0].type is INT and not (isinstance(last, Const) and last.value)
    if do.op in ("ashr", "sbit"):
        return not (isinstance(last, Const) and last.value >= 0)
    return do.op == "mov" and do.args[0].type is FLOAT


def has_effect(do: Do) -> bool:
    """Whether it must stay though its result is unused. `zeros` and `extend` may fill the heap."""
    if do.op == "extend" and do.results[0].type == REGISTERS:
        return False  # qubits run out long before
    return do.op not in _PURE or may_fail(do)


def fold(op: str, args: tuple[Operand, ...], result: Type, largest: int) -> Const | None:
    """The result, if the arguments decide it and no array of over `largest` items is made.

    Raises UndefinedResultError where the instruction would fail.
    """
    values = [arg.value for arg in args if isinstance(arg, Const)]
    if len(values) < len(args):
        return None
    if op in ARITHMETIC:
        literals = [Literal(MACHINE_TYPES[a.type], v) for a, v in zip(args, values, strict=True)]
        value = arithmetic.evaluate(op, literals, MACHINE_TYPES[result]).value
        return Const(
            result, bool(value) if result is BOOL else value + 0 if result is INT else value
        )
    try:
        return Const(result, _fold_data(op, values, result, largest))
    except LookupError:
        return None


def _fold_data(op: str, values: list[Any], result: Type, largest: int) -> Any:
    if op == "copy":
        return values[0]
    if op == "pack":
        return tuple(values)
    if op == "zeros" and 0 <= values[0] <= largest:
        assert isinstance(result, Array)
        return (zero(result.element),) * values[0]
    if op in ("load", "length"):
        value = values[0]
        for step in values[1:]:
            value = value[step]
        return value if op == "load" else len(value)
    if op in ("store", "extend"):
        return _updated(values[0], values[1:-1], values[-1], op == "extend", largest)
    raise LookupError


def _updated(whole: Any, path: list[int], value: Any, extend: bool, largest: int) -> Any:
    if not path:
        updated = whole + value if extend else value
    else:
        part = _updated(whole[path[0]], path[1:], value, extend, largest)
        updated = (*whole[: path[0]], part, *whole[path[0] + 1 :])
    if (path or extend) and len(updated) > largest:
        raise LookupError
    return updated
