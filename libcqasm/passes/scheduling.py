"""Packs independent operations into bundles, and times the bundles with `qwait`.

Each stretch is scheduled alone, and ends when all of its qubits are free. No path through the
program can therefore meet a hazard that a scheduled stretch has caused.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from libcqasm.base.reporting import CompileError
from libcqasm.base.source import Span
from libcqasm.passes.dependences import GraphBuilder, Node, exclusive_resources, hold_cycles
from libcqasm.passes.renaming import Renamer
from libcqasm.passes.rewriting import rewrite_subcircuits
from libcqasm.passes.stretches import Stretch, split_stretches
from libcqasm.program import (
    Bundle,
    Definition,
    Instruction,
    Literal,
    Platform,
    Program,
    Statement,
    Subcircuit,
)
from libcqasm.program.types import INT64


def schedule(program: Program, *, late: bool) -> Program:
    """Start each operation as soon as possible, or as late as leaves its stretch no longer."""
    exclusive = exclusive_resources(program)
    renamer, graphs = Renamer(program, frozenset(exclusive)), GraphBuilder(program, exclusive)

    def statements(subcircuit: Subcircuit) -> Iterator[Statement]:
        qwait = None
        for part in split_stretches(subcircuit.statements):
            if not isinstance(part, Stretch):
                yield part
            elif not part.needs_schedule:
                yield from part.bundles
            else:
                qwait = qwait or _qwait_definition(program.platform, part.bundles[0].span)
                bundles = renamer.rename([_annotate_instructions(each) for each in part.bundles])
                nodes = graphs.build(Stretch(bundles, part.fixed))
                starts = _earliest_starts(nodes)
                end = max(start + node.duration for start, node in zip(starts, nodes, strict=True))
                if late:
                    starts[part.fixed :] = _latest_starts(nodes, end)[part.fixed :]
                yield from _pack(nodes, starts, end, qwait)

    return renamer.declare(rewrite_subcircuits(program, statements))


def _earliest_starts(nodes: Sequence[Node]) -> list[int]:
    starts: list[int] = []
    for node in nodes:
        starts.append(max([starts[d.earlier] + d.cycles for d in node.dependences], default=0))
    return starts


def _latest_starts(nodes: Sequence[Node], end: int) -> list[int]:
    starts = [end - node.duration for node in nodes]
    for at in reversed(range(len(nodes))):
        for earlier, cycles, _ in nodes[at].dependences:
            starts[earlier] = min(starts[earlier], starts[at] - cycles)
    return starts


def _pack(
    nodes: Sequence[Node], starts: Sequence[int], end: int, qwait: Definition
) -> list[Bundle]:
    """Puts each node in the first bundle that it can have, so classical work rides along.

    Operations of one cycle need several bundles where they depend on one another, as after a gate
    of no duration. Only the last of these has a `qwait`.
    """
    contents: list[list[Instruction]] = []
    placed = [0] * len(nodes)  # the bundle of each node
    last_bundles: list[tuple[int, int]] = []  # each cycle that starts operations, and its last one
    first_free = 0
    in_order = sorted(range(len(nodes)), key=starts.__getitem__)
    for start, positions in groupby(in_order, starts.__getitem__):
        last = -1
        for at in positions:
            node = nodes[at]
            allowed = [placed[d.earlier] + d.bundles for d in node.dependences]
            placed[at] = max([first_free if node.busy else 0, *allowed])
            if placed[at] == len(contents):
                contents.append([])
            contents[placed[at]] += node.instructions
            if node.busy:
                last = max(last, placed[at])
        if last >= 0:
            last_bundles.append((start, last))
            first_free = last + 1
    following = [start for start, _ in last_bundles[1:]] + [end]
    for (start, last), until in zip(last_bundles, following, strict=False):
        if until > start:
            cycles = Literal(INT64, until - start)
            contents[last].append(Instruction(qwait, (cycles,), span=contents[last][0].span))
    return [Bundle(_merge_barriers(each), each[0].span) for each in contents]


def _merge_barriers(instructions: Sequence[Instruction]) -> tuple[Instruction, ...]:
    """Barriers that meet in a bundle become one, which names each qubit once."""
    kept: dict[object, Instruction] = {}
    for at, each in enumerate(instructions):
        kept.setdefault(each.operands[0] if hold_cycles(each) == 0 else at, each)
    return tuple(kept.values())


def _annotate_instructions(bundle: Bundle) -> Bundle:
    """Hands a bundle's annotations to its instructions, which are about to part."""
    if not bundle.annotations:
        return bundle
    instructions = []
    for each in bundle.instructions:
        own = {(mark.target, mark.name) for mark in each.annotations}
        added = [mark for mark in bundle.annotations if (mark.target, mark.name) not in own]
        instructions.append(replace(each, annotations=(*each.annotations, *added)))
    return Bundle(tuple(instructions), bundle.span)


def _qwait_definition(platform: Platform, span: Span) -> Definition:
    if platform.qwait is None:
        hint = "the gate definition file withdraws or replaces it"
        raise CompileError("a schedule needs `qwait`, which this platform lacks", span, hint)
    return platform.qwait
