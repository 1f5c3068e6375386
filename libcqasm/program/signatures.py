"""The verifier's rules for the operands and results of each kind of flat instruction.

They follow the docstring of `Instruction`, and go by kind, so a new gate needs no rule here.
"""

from __future__ import annotations

from collections.abc import Sequence

from libcqasm.program import (
    Array,
    Axis,
    Bit,
    Cell,
    Instruction,
    Literal,
    Operand,
    Qubit,
    Target,
    Text,
)
from libcqasm.program.accesses import uses_all_qubits
from libcqasm.program.arithmetic import COMPARISONS, LOGICAL, SHIFTS, arity
from libcqasm.program.types import BOOLEAN, DOUBLE, INT64, Fixed, Numeric

# How many values each of these takes. The other jumps compare two.
_VALUES = {"jmp": 0, "call": 0, "ret": 0, "pop": 0, "rand": 0, "randf": 0} | dict.fromkeys(
    ("jez", "jnz", "push", "wait", "qwait"), 1
)


class InvalidProgramError(Exception):
    """A `Program` breaks an invariant. That is a bug in the code that built it, not in a source."""


def require(holds: bool, otherwise: str) -> None:
    """Raise `InvalidProgramError` with the message `otherwise`, unless the invariant holds."""
    if not holds:
        raise InvalidProgramError(otherwise)


def is_integer(operand: Operand) -> bool:
    """Whether it is a classical value of a fixed-point type without a fraction."""
    if not isinstance(operand, Literal | Cell | Bit):
        return False
    return isinstance(operand.type, Fixed) and operand.type.fraction == 0


def check_signature(instruction: Instruction) -> None:
    """Check the number and the types of its operands and results."""
    name, kind = instruction.definition.name, instruction.definition.kind
    operands, results = instruction.operands, instruction.results
    require(kind == "gate" or instruction.matrix is None, "only a gate has a matrix")
    if instruction.body is not None:
        require(kind in ("gate", "classical"), f"a {kind} instruction has no body")
        if kind == "classical":
            _types(operands)
            return
    wanted = int(kind == "classical" or name == "pop")
    require(len(results) == wanted, f"it has {len(results)} results, not {wanted}")
    match kind:
        case "gate":
            _check_gate(instruction)
        case "measure" | "prepare":
            _check_measurement(instruction)
        case "classical" if name not in _VALUES:
            _check_arithmetic(name, operands, results[0])
        case "debug":
            printable = Literal | Cell | Bit | Qubit | Text | Array
            require(all(isinstance(o, printable) for o in operands), "an operand is not printable")
            require(name != "stop" or not operands, "it takes no operands")
        case _:
            if kind == "flow" and name != "ret":
                require(bool(operands) and isinstance(operands[-1], Target), "it has no label")
                operands = operands[:-1]
            _check_count(operands, _VALUES.get(name, 2))
            require(len(set(_types(operands))) <= 1, "it compares values of two types")
            require(kind != "timing" or is_integer(operands[0]), "its cycles are no integer")


def _check_count(operands: Sequence[Operand], wanted: int) -> None:
    require(len(operands) == wanted, f"it has {len(operands)} operands, not {wanted}")


def _types(operands: Sequence[Operand]) -> list[Numeric]:
    types = [operand.type for operand in operands if isinstance(operand, Literal | Cell | Bit)]
    require(len(types) == len(operands), "an operand is no classical scalar")
    return types


def _check_gate(gate: Instruction) -> None:
    definition, operands = gate.definition, gate.operands
    meanings = (gate.matrix, definition.rotation, gate.body)
    require(meanings.count(None) == 2, "it needs exactly one of a matrix, a rotation and a body")
    qubits = next((at for at, o in enumerate(operands) if not isinstance(o, Qubit)), len(operands))
    targets, parameters = qubits - definition.controls, _types(operands[qubits:])
    require(targets > 0, "it has no target qubit")
    if definition.rotation:
        wanted = INT64 if definition.rotation == "rzk" else DOUBLE
        require(set(parameters) == {wanted}, f"its angles must be of type {wanted}")
    if definition.rotation == "pauli":
        _check_count(operands, definition.controls + len(definition.paulis) + 1)
        require(targets == len(definition.paulis), "it needs one target for each Pauli operator")
    if gate.matrix is not None:
        sizes = {len(gate.matrix), *map(len, gate.matrix)}
        require(sizes == {1 << targets}, f"its matrix is not that of {targets} target qubits")


def _check_measurement(instruction: Instruction) -> None:
    """Preparations too."""
    found = list(map(type, instruction.operands))
    if uses_all_qubits(instruction):
        require(not found, "it takes no operands")
    elif instruction.definition.name == "measure_parity":
        pairs = max(1, len(found) // 2)
        require(found == [Qubit, Axis] * pairs, "its operands must alternate qubit and axis")
    else:
        require(found == [Qubit], "it takes one qubit")


def _check_arithmetic(name: str, operands: Sequence[Operand], result: Cell | Bit) -> None:
    _check_count(operands, arity(name))
    types = _types(operands)
    if name in COMPARISONS or name in LOGICAL:
        require(is_integer(result), "its result is no integer")
    else:
        types.append(result.type)
    if name in LOGICAL:
        require(all(isinstance(t, Fixed) for t in types), "it reads only fixed-point types")
    elif name != "mov":
        if name == "slct":
            require(types.pop(0) == BOOLEAN, "its first operand is no boolean")
        elif name in SHIFTS:
            require(is_integer(operands[1]), "its second operand is no integer")
            del types[1]
        found = " and ".join(dict.fromkeys(map(str, types)))
        require(len(set(types)) == 1, f"it mixes {found} without a `mov`")
