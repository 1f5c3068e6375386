"""A matrix-product state that gives up once amplitudes would be cheaper."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from qx.kernels.gate_batch import CONTROLS, TARGETS, Gates
from qx.runtime.mps.limits import BondsGrew
from qx.states.mps.blocks import Gate
from qx.states.mps.chain import BondTooLarge
from qx.states.mps.ordering import Layout
from qx.states.mps.state import MatrixProductState


class TrialState(MatrixProductState):
    """Never truncates. Its costs follow from the shapes of its tensors, and not from a clock."""

    def __init__(self, width: int, layout: Layout, max_bond: int, gate_seconds: float) -> None:
        """Each gate on several qubits, and each probability, allows `gate_seconds` more work."""
        super().__init__(width, layout)
        self.chain.max_bond = max_bond
        self._gate_seconds, self._allowed = gate_seconds, 0.0

    def apply(self, gates: Gates) -> None:
        joint = gates.rows[:, TARGETS] + gates.rows[:, CONTROLS] > 1  # The others would be fused.
        self._allowed += int(joint.sum()) * self._gate_seconds
        with self._giving_up():
            super().apply(gates)

    def probability(self, qubits: Sequence[int]) -> float:
        self._allowed += self._gate_seconds
        return super().probability(qubits)

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        with self._giving_up():
            super().collapse(qubits, parity, probability)

    def _apply(self, gate: Gate) -> None:
        super()._apply(gate)
        # A change of basis never gives up, as it may be part of reading the finished state.
        if len(gate.wires) > 1 and self.chain.seconds > self._allowed:
            raise BondsGrew("a matrix-product state was tried, but its gates cost too much")

    @contextmanager
    def _giving_up(self) -> Iterator[None]:
        try:
            yield
        except BondTooLarge:
            reason = f"a matrix-product state was tried, but a bond passed {self.chain.max_bond}"
            raise BondsGrew(reason) from None
