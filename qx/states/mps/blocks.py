"""Fusing a batch of gates into blocks, and choosing the order in which a chain takes them."""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from qx.kernels.gate_batch import Gates
from qx.states.mps.linalg import Tensor, multiply

FUSED_WIDTH = 3  # a Toffoli gate's; a wider gate keeps its controls apart from its matrix
_SWAP = np.eye(4)[[0, 2, 1, 3]].ravel().tolist()


class Gate(NamedTuple):
    """A gate on wires. A *wire* is a qubit's place in the state, which a swap gate relabels."""

    row: int  # of the batch
    wires: list[int]  # the controls, then the targets
    controls: int
    matrix: Tensor  # on the targets

    def whole_matrix(self) -> Tensor:
        """The matrix on all the wires."""
        if not self.controls:
            return self.matrix
        whole, size = np.eye(1 << len(self.wires), dtype=np.complex128), len(self.matrix)
        whole[-size:, -size:] = self.matrix
        return whole


@dataclass
class Block:
    """Gates that act within the wires of the first, with no other gate on these between them."""

    gates: list[Gate]
    waits_for: int = 0  # how many links lead here from blocks that have not run
    followers: list[Block] = field(default_factory=list)

    def fused(self) -> Gate:
        """The product of the gates."""
        first, *others = self.gates
        if not others:
            return first
        product = first.whole_matrix()[None]
        for gate in others:
            places = [first.wires.index(wire) for wire in gate.wires]
            product = multiply(gate.whole_matrix(), product, places)
        return Gate(first.row, first.wires, 0, product[0])


def on_wires(gates: Gates, wire_of: list[int]) -> Iterator[Gate]:
    """The gates other than swaps, which change `wire_of` instead."""
    for row, (targets, controls, at, start) in enumerate(gates.rows.tolist()):
        qubits, size = gates.qubits[at : at + controls + targets].tolist(), 1 << targets
        entries = gates.matrices[start : start + size * size]
        if targets == 2 and not controls and entries.tolist() == _SWAP:
            a, b = qubits
            wire_of[a], wire_of[b] = wire_of[b], wire_of[a]
        else:
            yield Gate(row, [wire_of[q] for q in qubits], controls, entries.reshape(size, size))


def schedule(gates: Iterator[Gate], home_of: Sequence[int]) -> Iterator[Gate]:
    """The fused gates, in an order that goes as deep as it can at the left end of the chain.

    One gate is then next to the one before, so the centre has little way to go. And if a bond is to
    outgrow its limit, it does so before all the others have become costly.
    """
    latest: dict[int, Block] = {}
    ready: list[tuple[int, int, Block]] = []

    def make_ready(block: Block) -> None:
        first = block.gates[0]
        heapq.heappush(ready, (max(map(home_of.__getitem__, first.wires)), first.row, block))

    for gate in gates:
        earlier = [latest[wire] for wire in gate.wires if wire in latest]
        is_within = len(earlier) == len(gate.wires) and all(b is earlier[0] for b in earlier)
        if is_within and len(earlier[0].gates[0].wires) <= FUSED_WIDTH:
            earlier[0].gates.append(gate)
            continue
        block = Block([gate], len(earlier))
        for other in earlier:
            other.followers.append(block)
        latest.update(dict.fromkeys(gate.wires, block))
        if not earlier:
            make_ready(block)
    while ready:
        block = heapq.heappop(ready)[-1]
        yield block.fused()
        for follower in block.followers:
            follower.waits_for -= 1
            if not follower.waits_for:
                make_ready(follower)
