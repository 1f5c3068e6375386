"""The cells and measurement bits that an instruction uses, those in its body included."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from libcqasm.assembler.semantics.values import MATTERS_IF
from libcqasm.program import Array, Bit, Cell, Instruction, Qubit


def steps(instruction: Instruction) -> list[Instruction]:
    """The instructions of its body, in order."""
    return [step for bundle in instruction.body or () for step in bundle.instructions]


def own_reads(instruction: Instruction) -> Iterator[Cell | Bit]:
    """Its conditions, operands and indices, without what its body reads."""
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
    yield from own_reads(instruction)
    for step in steps(instruction):
        yield from reads(step)


def awaited_bits(instruction: Instruction) -> Iterator[Bit]:
    """The bits whose earlier measurements must have finished before it starts."""
    for place in (*own_reads(instruction), *instruction.results):
        if isinstance(place, Bit):
            yield place
    replaced: set[Bit] = set()
    for bundle in instruction.body or ():
        for step in bundle.instructions:
            yield from (bit for bit in awaited_bits(step) if bit not in replaced)
        replaced.update(measured_bits(bundle.instructions, surely=True))


def measured_bits(instructions: Iterable[Instruction], *, surely: bool = False) -> Iterator[Bit]:
    """The bits that the quantum processor may write for them, or `surely` does."""
    for instruction in instructions:
        if surely and instruction.conditions:
            continue
        clears = any((a.target, a.name) == ("qx", "clear_bit") for a in instruction.annotations)
        if clears or instruction.definition.kind == "measure":
            qubits = (operand for operand in instruction.operands if isinstance(operand, Qubit))
            yield from (Bit(qubit.resource, qubit.index) for qubit in qubits)
        yield from measured_bits(steps(instruction), surely=surely)


def waits(instruction: Instruction) -> list[bool]:
    """For each bundle of its body, whether it needs an outcome that the body is yet to get."""
    found: list[bool] = []
    pending: set[Bit] = set()
    for bundle in instruction.body or ():
        found.append(any(bit in pending for s in bundle.instructions for bit in awaited_bits(s)))
        if found[-1]:
            pending.clear()
        pending.update(measured_bits(bundle.instructions))
    return found


def changes_bits_at_once(instruction: Instruction) -> bool:
    """Whether bits change in the middle of it: by `not`, or as it waits for an outcome."""
    return (
        any(isinstance(result, Bit) for result in instruction.results)
        or any(waits(instruction))
        or any(map(changes_bits_at_once, steps(instruction)))
    )


def needs_old_value(instruction: Instruction, result: Cell | Bit) -> bool:
    """Whether its body is sure to read one of its results before writing it."""
    for step in steps(instruction):
        if result in step.results or result in reads(step):
            optional = step.conditions or step.definition.name in MATTERS_IF
            return not optional and (result in own_reads(step) or needs_old_value(step, result))
    return False
