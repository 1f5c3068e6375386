"""Reads one of Aer's noise models as records of our device model.

Aer offers its errors only as private attributes, or as a dictionary that is slow to make for a
whole chip. The tests hold this module to Aer's own results.
"""

from __future__ import annotations

from itertools import product
from typing import Any

import numpy as np
from qiskit.circuit import Delay
from qiskit.quantum_info import Chi, Kraus

from libcqasm.program.device import OperationProperties
from libcqasm.program.noise import KrausChannel, PauliChannel
from qx.qiskit.errors import QxError
from qx.qiskit.gates import in_our_order

_ROUNDING = 1e-14  # of an entry of a channel's matrix
_PAULI_QUBITS = 4  # A channel's matrix has 16^n entries.
_REMEMBERED = 4096  # errors: those of a large chip. Converting one takes milliseconds.

_converted: dict[str, OperationProperties] = {}  # by the unique `id` that Aer gives each error


class AerNoise:
    """A `NoiseModel`, in which an error for particular qubits replaces that for all qubits."""

    def __init__(self, model: Any) -> None:
        if not hasattr(model, "_local_quantum_errors"):
            raise QxError(f"`noise_model` must be Aer's NoiseModel, not {type(model).__name__}")
        self._model = model
        for each in model._custom_noise_passes:
            if tuple(getattr(each, "_ops", ())) != (Delay,):
                raise QxError(f"the noise model's `{type(each).__name__}` is not supported")
        readouts = [model._default_readout_error, *model._local_readout_errors.values()]
        if any(error is not None and error.number_of_qubits > 1 for error in readouts):
            raise QxError("the noise model's `ReadoutError` on several qubits is not supported")

    def names(self, name: str) -> bool:
        """Whether it has any error for the operations of this name or label."""
        model = self._model
        return name in model._default_quantum_errors or name in model._local_quantum_errors

    def has_error(self, name: str, qubits: tuple[int, ...]) -> bool:
        """Whether it has an error for one operation."""
        return self._find(name, qubits) is not None

    def check_delay(self) -> None:
        """Raises `QxError` if it gives noise to a `delay`."""
        passes = [f"`{type(each).__name__}`" for each in self._model._custom_noise_passes]
        if passes or self.names("delay"):
            raise QxError(
                f"the noise model's {next(iter(passes), 'error')} for `delay` is not supported; "
                "with `QxBackend.from_backend` and no noise model, qubits relax in all idle time"
            )

    def readout(self, qubit: int) -> tuple[float, float] | None:
        """The probabilities that 0 is read as 1, and 1 as 0."""
        model = self._model
        error = model._local_readout_errors.get((qubit,), model._default_readout_error)
        if error is None:
            return None
        return float(error.probabilities[0][1]), float(error.probabilities[1][0])

    def error(self, name: str, qubits: tuple[int, ...]) -> OperationProperties:
        """The channel of one operation."""
        if (error := self._find(name, qubits)) is None:
            return OperationProperties()
        if error.num_qubits != len(qubits):
            raise QxError(
                f"the noise model's error for `{name}` is on {error.num_qubits} qubits, "
                f"but the operation is on {len(qubits)}"
            )
        if (properties := _converted.get(error.id)) is None:
            if len(_converted) >= _REMEMBERED:
                _converted.clear()
            properties = _converted[error.id] = _convert(name, error)
        return properties

    def _find(self, name: str, qubits: tuple[int, ...]) -> Any:
        general = self._model._default_quantum_errors.get(name)
        return self._model._local_quantum_errors.get(name, {}).get(qubits, general)


def _convert(name: str, error: Any) -> OperationProperties:
    """A mixture of Paulis is kept as one, since more strategies can run that."""
    if (size := error.num_qubits) <= _PAULI_QUBITS:
        channel = error.to_quantumchannel()
        chi = Chi(channel).data / 2**size
        if np.abs(chi - np.diag(np.diag(chi))).max() < _ROUNDING:
            names = ("".join(letters[::-1]) for letters in product("IXYZ", repeat=size))
            probabilities = list(zip(names, np.diag(chi).real.tolist(), strict=True))[1:]
            kept = tuple(each for each in probabilities if each[1] > _ROUNDING)
            return OperationProperties(pauli=PauliChannel(kept) if kept else None)
        if size <= 2:
            matrices = (in_our_order(matrix).tolist() for matrix in Kraus(channel).data)
            return OperationProperties(
                kraus=KrausChannel(tuple(tuple(map(tuple, rows)) for rows in matrices))
            )
    raise QxError(
        f"the noise model's error for `{name}` is on {size} qubits; a mixture of Paulis may be on "
        f"up to {_PAULI_QUBITS}, and any other channel on up to 2"
    )
