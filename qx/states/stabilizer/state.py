"""A stabilizer state, held by Stim's tableau simulator. Only this module imports Stim."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import Any, Self

import numpy as np
import stim
from numpy.typing import NDArray

from qx.kernels.bits import Integers, Matrices
from qx.kernels.gate_batch import Gates
from qx.states.base import State, StateError, require_memory
from qx.states.marginal import Marginal, value_type
from qx.states.product.readout import require_terms
from qx.states.stabilizer.clifford import (
    NOT_CLIFFORD,
    TABLEAU_CAPABILITIES,
    Clifford,
    recognise,
    tableau_bytes,
)
from qx.states.stabilizer.cosets import Coset, add_independent

RESET_TEMPLATE = "MR {0}\n"  # as `template` gives them; this reset has an outcome

_PROBABILITIES = (0.5, 0.0, 1.0)  # of odd parity, by the expectation 0, 1 or -1
_MEASURED_A_CALL = 256  # Python sees Ctrl-C between calls


class StabilizerState(State):
    """A tableau has no global phase, so the first non-zero amplitude is given as positive."""

    capabilities = TABLEAU_CAPABILITIES

    def __init__(self, width: int) -> None:
        require_tableau(width)
        self.width = width
        self._simulator = stim.TableauSimulator(seed=0)  # No result depends on its numbers.
        self._simulator.set_num_qubits(width)

    def __reduce__(self) -> tuple[Any, ...]:
        return _from_inverse_tableau, (self._simulator.current_inverse_tableau(),)

    @property
    def backend(self) -> str:
        return "stabilizer"

    def apply(self, gates: Gates) -> None:
        lines = []
        for gate, row in enumerate(gates.rows.tolist()):
            try:
                lines.append(translate(row, gates.qubits, gates.matrices))
            except StateError as error:
                error.gate = gate
                raise
        self.run("".join(lines))

    def run(self, text: str) -> None:
        """Apply gates as `translate` spells them."""
        self._simulator.do_circuit(stim.Circuit(text))

    def probability(self, qubits: Sequence[int]) -> float:
        if len(qubits) == 1:
            return _PROBABILITIES[self._simulator.peek_z(qubits[0])]
        return _PROBABILITIES[self._simulator.peek_observable_expectation(self._parity(qubits))]

    def collapse(self, qubits: Sequence[int], parity: int, probability: float) -> None:
        if len(qubits) == 1:
            self._simulator.postselect_z(qubits[0], desired_value=bool(parity))
        else:
            self._simulator.postselect_observable(self._parity(qubits), desired_value=bool(parity))

    def sample(self, qubits: Sequence[int], shots: int, seed: int) -> NDArray[np.uint64]:
        return self._outcomes(qubits).sample(len(qubits), shots, seed)

    def marginal(self, qubits: Sequence[int], most: int) -> Marginal | None:
        outcomes = self._outcomes(qubits)
        if (count := 1 << len(outcomes.basis)) > most:
            return None
        values: NDArray[Any] = np.array(outcomes.first(count), value_type(len(qubits)))
        return Marginal(values, np.full(count, 1 / count))

    def vector(self) -> NDArray[np.complex128]:
        require_memory(64 << self.width, f"the state vector of {self.width} qubits")
        indices, amplitudes = self._terms(range(self.width), self._outcomes(range(self.width)))
        vector = np.zeros(1 << self.width, np.complex128)
        vector[indices] = amplitudes
        vector.flags.writeable = False
        return vector

    def terms(self, qubits: Sequence[int], cutoff: float) -> list[tuple[int, complex]]:
        if len(qubits) < self.width:
            raise StateError("these qubits have no state of their own, as they may be entangled")
        outcomes = self._outcomes(qubits)
        if cutoff and 0.5 ** (len(outcomes.basis) / 2) <= cutoff:
            return []
        require_terms(1 << len(outcomes.basis))
        indices, amplitudes = self._terms(qubits, outcomes)
        order = np.argsort(indices)
        return list(zip(indices[order].tolist(), amplitudes[order].tolist(), strict=True))

    def top_k(self, count: int) -> list[tuple[int, float]]:
        outcomes = self._outcomes(range(self.width))
        return [(index, 0.5 ** len(outcomes.basis)) for index in outcomes.first(count)]

    def copy(self) -> Self:
        require_memory(self.nbytes, "a copy of the state")
        twin = object.__new__(type(self))
        vars(twin).update(vars(self))
        twin._simulator = self._simulator.copy(seed=0)
        return twin

    @property
    def nbytes(self) -> int:
        return tableau_bytes(self.width)

    def _parity(self, qubits: Sequence[int]) -> stim.PauliString:
        observable = stim.PauliString(self.width)
        for qubit in qubits:
            observable[qubit] = "Z"
        return observable

    def _outcomes(self, qubits: Sequence[int]) -> Coset:
        """What measuring `qubits` may give: any one outcome, flipped by any stabilizers."""
        require_memory(4 * self.nbytes, "reading the state")
        simulator, bits = self._simulator.copy(seed=0), []
        for start in range(0, len(qubits), _MEASURED_A_CALL):
            bits += simulator.measure_many(*qubits[start : start + _MEASURED_A_CALL])
        places = np.asarray(qubits, np.int64)
        flips = (_number(pauli.to_numpy()[0][places]) for pauli in self._stabilizers(signed=False))
        return Coset.of(_number(np.array(bits, np.bool_)), flips)

    def _stabilizers(self, signed: bool) -> Iterator[stim.PauliString]:
        tableau = self._simulator.current_inverse_tableau().inverse(unsigned=not signed)
        return map(tableau.z_output, range(self.width))

    def _terms(
        self, qubits: Sequence[int], outcomes: Coset
    ) -> tuple[NDArray[Any], NDArray[np.complex128]]:
        """Each stabilizer that flips new bits doubles the terms, and fixes the new ones' phases."""
        places = np.asarray(qubits, np.int64)
        indices = np.array([outcomes.least], np.int64 if self.width < 64 else object)
        amplitudes = np.array([0.5 ** (len(outcomes.basis) / 2)], np.complex128)
        leading: dict[int, int] = {}
        for pauli in self._stabilizers(signed=True):
            x, z = (_number(bits[places]) for bits in pauli.to_numpy())
            if add_independent(leading, x):
                signs = (-1.0) ** np.bitwise_count(indices & z).astype(np.int64)
                phase = pauli.sign * 1j ** ((x & z).bit_count() % 4)
                indices = np.concatenate([indices, indices ^ x])
                amplitudes = np.concatenate([amplitudes, amplitudes * signs * phase])
        return indices, amplitudes


def require_tableau(width: int) -> None:
    """Raise StateError unless there is memory for a tableau and its working copy."""
    require_memory(2 * tableau_bytes(width), f"a stabilizer state of {width:,} qubits")


def reference_outcomes(circuit: str, width: int) -> NDArray[np.bool_]:
    """The outcomes of a circuit made from the templates, if each one that is random gives 0.

    It takes one call, and turns the tableau only once for all the measurements of a layer.
    """
    require_tableau(width)
    return np.asarray(stim.Circuit(circuit).reference_sample())


def measurement_template(qubits: int) -> str:
    """As `template`, for measuring the parity of so many qubits."""
    return "M {0}\n" if qubits == 1 else f"MPP {'*'.join(f'Z{{{k}}}' for k in range(qubits))}\n"


def _from_inverse_tableau(tableau: stim.Tableau) -> StabilizerState:
    state = StabilizerState(len(tableau))
    state._simulator.set_inverse_tableau(tableau)
    return state


def translate(row: Sequence[int], qubits: Integers, matrices: Matrices) -> str:
    """A row of `Gates`, as lines of a Stim circuit."""
    targets, controls, first, at = row
    if (clifford := recognise(matrices, at, targets, controls)) is None:
        raise StateError(*NOT_CLIFFORD)
    return template(clifford).format(*qubits[first : first + controls + targets].tolist())


@lru_cache(maxsize=1024)
def template(clifford: Clifford) -> str:
    """Stim's own gate if it has one, else several, with a field for each qubit."""
    xs, zs = ([stim.PauliString(image) for image in images] for images in clifford)
    tableau = stim.Tableau.from_conjugated_generators(xs=xs, zs=zs)
    if name := _named_gates().get(str(tableau)):
        steps = [(name, list(range(len(xs))))]
    else:
        circuit: Any = tableau.to_circuit()
        steps = [(step.name, [target.value for target in step.targets_copy()]) for step in circuit]
    return "".join(name + "".join(f" {{{k}}}" for k in qubits) + "\n" for name, qubits in steps)


@cache
def _named_gates() -> dict[str, str]:
    gates = (gate for gate in stim.gate_data().values() if not gate.takes_pauli_targets)
    return {str(gate.tableau): gate.name for gate in gates if gate.is_unitary}


def _number(bits: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(bits, bitorder="little").tobytes(), "little")
