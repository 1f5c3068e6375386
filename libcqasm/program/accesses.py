"""What an instruction reads and writes: the dependences that passes, exports and encoders share.

A "body" is that of an instruction from a gate definition file; see `Instruction`. `measure_all`
and `prep_all` name no qubit, so callers ask `uses_all_qubits` as well.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from libcqasm.program import Array, Bit, Bundle, Cell, Directive, Instruction, Qubit, Statement
from libcqasm.program.arithmetic import SHORT_CIRCUIT

QUANTUM_KINDS = ("gate", "measure", "prepare")  # of the instructions that act on qubits


def body_instructions(instruction: Instruction) -> list[Instruction]:
    """The instructions of its body, in order, or none if it has no body."""
    return [part for bundle in instruction.body or () for part in bundle.instructions]


def all_instructions(statements: Iterable[Statement]) -> Iterator[Instruction]:
    """The instructions of these statements in order, each followed by those of its body."""
    for statement in statements:
        for instruction in statement.instructions if isinstance(statement, Bundle) else ():
            yield instruction
            if instruction.body:
                yield from all_instructions(instruction.body)


def with_bodies(instructions: Iterable[Instruction]) -> Iterator[Instruction]:
    """As `all_instructions`, for instructions that are in no bundle."""
    for instruction in instructions:
        yield instruction
        if instruction.body:
            yield from all_instructions(instruction.body)


def qx_annotation(instruction: Instruction, name: str) -> Directive | None:
    """Its annotation `@qx name`, if it has one."""
    return next((a for a in instruction.annotations if (a.target, a.name) == ("qx", name)), None)


def qubits(instruction: Instruction) -> list[Qubit]:
    """The qubits that it acts on, controls first. Printing a qubit does not act on it."""
    if instruction.definition.kind not in QUANTUM_KINDS:
        return []
    return [*instruction.controls, *[q for q in instruction.operands if isinstance(q, Qubit)]]


def uses_all_qubits(instruction: Instruction) -> bool:
    """Whether it acts on every qubit of the program without naming any."""
    return instruction.definition.name in ("measure_all", "prep_all")


def own_reads(instruction: Instruction) -> Iterator[Cell | Bit]:
    """The cells and bits in its conditions, operands and indices, without what its body reads."""
    for operand in (*instruction.conditions, *instruction.operands):
        for item in operand.items if isinstance(operand, Array) else (operand,):
            if isinstance(item, Cell | Bit):
                yield item
                if not isinstance(item.index, int):
                    yield item.index
    for result in instruction.results:
        if not isinstance(result.index, int):
            yield result.index


def reads(instruction: Instruction) -> Iterator[Cell | Bit]:
    """The cells and measurement bits that it or its body may read."""
    yield from own_reads(instruction)
    for part in body_instructions(instruction):
        yield from reads(part)


def writes(instruction: Instruction) -> Iterator[Cell | Bit]:
    """The cells and measurement bits that it or its body may write.

    A cell with a run-time index stands for any element of its resource, here as in `reads`.
    """
    for part in with_bodies([instruction]):
        yield from part.results
    yield from measured_bits([instruction])


def sets_bits(instruction: Instruction) -> bool:
    """Whether it writes its qubits' bits: a measurement, or a preparation that clears them."""
    return instruction.definition.kind == "measure" or bool(
        instruction.annotations and qx_annotation(instruction, "clear_bit")
    )


def measured_bits(instructions: Iterable[Instruction], *, surely: bool = False) -> Iterator[Bit]:
    """The bits that the quantum processor may write for them; with `surely`, that it must."""
    for instruction in instructions:
        if surely and instruction.conditions:
            continue
        if sets_bits(instruction):
            named = (operand for operand in instruction.operands if isinstance(operand, Qubit))
            yield from (Bit(qubit.resource, qubit.index) for qubit in named)
        yield from measured_bits(body_instructions(instruction), surely=surely)


def awaited_bits(instruction: Instruction) -> Iterator[Bit]:
    """The bits whose earlier measurements must have finished before it starts."""
    for place in (*own_reads(instruction), *instruction.results):
        if isinstance(place, Bit):
            yield place
    replaced: set[Bit] = set()
    for bundle in instruction.body or ():
        for part in bundle.instructions:
            yield from (bit for bit in awaited_bits(part) if bit not in replaced)
        replaced.update(measured_bits(bundle.instructions, surely=True))


def waits(instruction: Instruction) -> list[bool]:
    """For each bundle of its body, whether it must wait for a measurement of an earlier one."""
    found: list[bool] = []
    pending: set[Bit] = set()
    for bundle in instruction.body or ():
        found.append(any(bit in pending for s in bundle.instructions for bit in awaited_bits(s)))
        if found[-1]:
            pending.clear()
        pending.update(measured_bits(bundle.instructions))
    return found


def changes_bits_at_once(instruction: Instruction) -> bool:
    """Whether a measurement bit changes before it ends: by `not`, or by an awaited outcome."""
    return (
        any(isinstance(result, Bit) for result in instruction.results)
        or any(waits(instruction))
        or any(map(changes_bits_at_once, body_instructions(instruction)))
    )


def needs_old_value(instruction: Instruction, result: Cell | Bit) -> bool:
    """Whether its body is sure to read one of its results before writing it."""
    for part in body_instructions(instruction):
        if result in part.results or result in reads(part):
            optional = part.conditions or part.definition.name in SHORT_CIRCUIT
            return not optional and (result in own_reads(part) or needs_old_value(part, result))
    return False
