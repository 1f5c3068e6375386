"""The kinds of noise that each feature is run with."""

TIMED = {"cycle_time_ns": 1}
DAMPING = [[[1, 0], [0, 0.8]], [[0, 0.6], [0, 0]]]
NOISY_GATES = ("h", "x", "measure", "measure_x", "prep")

# Each is a gate file and an error model, strong enough to show in a few hundred shots.
NOISES = {
    "ideal": (None, None),
    "depolarizing_channel": (None, "depolarizing_channel:0.08"),
    "depolarizing_per_operation": (None, "depolarizing_per_operation:0.2"),
    "decoherence": (None, "decoherence:15,12"),
    "readout": (
        {"device": {"qubits": {"*": {"readout": [0.1, 0.25]}, "0": {"readout": [0.3, 0]}}}},
        None,
    ),
    "t1": (TIMED | {"device": {"qubits": {"*": {"t1_ns": 20}, "0": {"t1_ns": 6}}}}, None),
    "t2": (TIMED | {"device": {"qubits": {"*": {"t2_ns": 4}}}}, None),
    "detuning and zz": (
        TIMED
        | {
            "device": {
                "qubits": {"*": {"detuning_hz": 7e7}},
                "couplings": [{"qubits": pair, "zz_hz": 1e8} for pair in ([0, 1], [1, 2], [0, 2])],
            }
        },
        None,
    ),
    "pauli": (
        {
            "device": {
                "gates": [
                    *({"name": name, "pauli": {"X": 0.15, "Z": 0.1}} for name in NOISY_GATES),
                    *(
                        {"name": name, "depolarizing": 0.3}
                        for name in ("cnot", "ry", "measure_parity")
                    ),
                ]
            }
        },
        None,
    ),
    "kraus": (
        {"device": {"gates": [{"name": name, "kraus": DAMPING} for name in NOISY_GATES]}},
        None,
    ),
}
