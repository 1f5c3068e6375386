"""What a gate file and an error model do to a density matrix, in the plainest NumPy.

A channel is a list of Kraus operators. Qubit 0 is the least significant in a density matrix.
"""

from itertools import product

import numpy as np

from tests.oracles.timed_programs import SYMMETRIC, pauli_product


def apply(rho, operators, qubits):
    """The sum of K rho K† over operators on `qubits`, of which the first is most significant."""
    width, size = len(rho).bit_length() - 1, len(operators[0])
    rows = [width - 1 - qubit for qubit in qubits]
    axes = [*rows, *(width + row for row in rows)]
    moved = np.moveaxis(rho.reshape([2] * 2 * width), axes, range(len(axes)))
    ks = np.asarray(operators, complex)
    changed = np.einsum("kab,bcx,kdc->adx", ks, moved.reshape(size, size, -1), ks.conj())
    return np.moveaxis(changed.reshape(moved.shape), range(len(axes)), axes).reshape(rho.shape)


def pauli_channel(chances):
    """Each product with its probability, and otherwise nothing."""
    identity = "I" * len(next(iter(chances)))
    pairs = [*chances.items(), (identity, max(1 - sum(chances.values()), 0))]
    return [np.sqrt(chance) * pauli_product(letters) for letters, chance in pairs]


def depolarizing(chance, size):
    errors = ["".join(letters) for letters in product("IXYZ", repeat=size)][1:]
    return pauli_channel(dict.fromkeys(errors, chance / len(errors)))


def relaxation(time, t1, t2):
    """Populations relax by exp(-time / t1), and coherences fall by exp(-time / t2) in all."""
    kept = np.exp(-time / t1)
    damping = [np.diag([1, np.sqrt(kept)]), np.array([[0, np.sqrt(1 - kept)], [0, 0]])]
    flip = (1 - min(np.exp(time / (2 * t1) - time / t2), 1)) / 2
    return [z @ k for z in pauli_channel({"Z": flip}) for k in damping]


class Chip:
    """An experiment's gate file and error model, read for the program's own qubit numbers."""

    def __init__(self, experiment):
        file = experiment.gates
        queue = {"latency": 1, "result_latency": 0, "depth": None} | file.get("queue", {})
        self.latency, self.result_latency = queue["latency"], queue["result_latency"]
        self.depth, self.width = queue["depth"], experiment.width
        self._definitions, self._device = file.get("gates", {}), file.get("device", {})
        self._cycle_ns = file.get("cycle_time_ns")
        self._layout = list(experiment.layout or range(self.width))
        self._model, *self._arguments = experiment.error_model or [None]
        self._noisy = self._model != "none"
        records = self._device.get("qubits", {}) if self._noisy else {}
        self._qubits = [records.get("*", {}) | records.get(str(n), {}) for n in self._layout]
        self.zz = {  # radians a cycle, by pair
            tuple(map(self._layout.index, each["qubits"])): self._radians(each["zz_hz"])
            for each in self._device.get("couplings", ())
            if self._noisy and each.get("zz_hz") and set(each["qubits"]) <= set(self._layout)
        }

    def duration(self, name, qubits=()):
        default = self._definitions.get(name, {}).get("duration", 1)
        return self._keys(name, qubits).get("duration", (default,))[0]

    def idle(self, rho, qubit, cycles):
        """Relaxation, dephasing and detuning."""
        record = self._qubits[qubit]
        if "t1_ns" in record or "t2_ns" in record:
            t1 = record.get("t1_ns", np.inf)
            channel = relaxation(cycles * self._cycle_ns, t1, record.get("t2_ns", 2 * t1))
            rho = apply(rho, channel, [qubit])
        if "detuning_hz" in record:
            phase = np.exp(1j * cycles * self._radians(record["detuning_hz"]))
            rho = apply(rho, [np.diag([1, phase])], [qubit])
        if self._model == "decoherence":
            rho = apply(rho, relaxation(cycles, *self._arguments), [qubit])
        return rho

    def before_bundle(self, rho):
        for qubit in range(self.width) if self._model == "depolarizing_channel" else ():
            chances = self._arguments if self._arguments[1:] else [self._arguments[0] / 3] * 3
            rho = apply(rho, pauli_channel(dict(zip("XYZ", chances, strict=True))), [qubit])
        return rho

    def before_operation(self, rho):
        if self._model != "depolarizing_per_operation":
            return rho
        channel = depolarizing(self._arguments[0], 1)
        return sum(apply(rho, channel, [qubit]) for qubit in range(self.width)) / self.width

    def has_channels(self, name, qubits):
        return not self._keys(name, qubits).keys().isdisjoint(("depolarizing", "pauli", "kraus"))

    def after_operation(self, rho, name, qubits):
        keys = self._keys(name, qubits) if self._noisy else {}
        channels = {
            "depolarizing": lambda chance: depolarizing(chance, len(qubits)),
            "pauli": pauli_channel,
            "kraus": lambda ks: np.array(ks) @ [1, 1j] if np.ndim(ks) == 4 else ks,  # of [re, im]
        }
        for key, channel in channels.items():
            if key in keys:
                value, order = keys[key]
                rho = apply(rho, channel(value), order)
        return rho

    def readout(self, qubit):
        """The matrix of the chances [bit that is recorded, outcome]."""
        errors = [self._qubits[qubit].get("readout", (0, 0))]
        errors += [self._arguments] * (self._model == "readout")
        chances = np.eye(2)
        for zero_as_one, one_as_zero in errors:
            chances = [[1 - zero_as_one, one_as_zero], [zero_as_one, 1 - one_as_zero]] @ chances
        return chances

    def _keys(self, name, qubits):
        """The device's keys for an operation, each with the order of qubits that it speaks of."""
        entries = {
            tuple(each.get("qubits", ())): each
            for each in self._device.get("gates", ())
            if each["name"] == name
        }
        keys = {key: (value, qubits) for key, value in entries.get((), {}).items()}
        for order in (qubits, qubits[::-1]) if name in SYMMETRIC else (qubits,):
            if entry := entries.get(tuple(self._layout[qubit] for qubit in order)):
                return keys | {key: (value, order) for key, value in entry.items()}
        return keys

    def _radians(self, hertz):
        return 2 * np.pi * hertz * self._cycle_ns * 1e-9
