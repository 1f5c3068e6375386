"""The options of the backend, and what becomes of those that Aer's users pass."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Real
from typing import Any

from libcqasm.base.diagnostics import did_you_mean
from libcqasm.base.options import SCHEDULES
from qx.qiskit.errors import QxError

DEFAULTS: Mapping[str, Any] = {
    "shots": 1024,
    "seed_simulator": None,
    "memory": False,
    "noise_model": None,
    "method": "automatic",
    "device": "CPU",
    "precision": "double",
    "max_parallel_threads": None,
    "feedback_latency": None,
    "schedule": None,
    "strategy": "auto",
    "max_cycles": None,
}

# Each of these methods gives the same counts, so the simulator keeps its own choice.
_METHODS = (
    *("automatic", "statevector", "density_matrix"),
    *("stabilizer", "extended_stabilizer", "matrix_product_state"),
)
_CHOICES = {
    "method": _METHODS,
    "device": ("CPU",),
    "precision": ("double", "single"),
    "schedule": (*SCHEDULES, None),
}
# The starts of the names of Aer's options that only tune Aer, and change no result.
_TUNING = (
    *("fusion_", "blocking_", "batched_shots_", "shot_branching_", "statevector_", "stabilizer_"),
    *("extended_stabilizer_", "mps_", "max_parallel_", "runtime_parameter_bind_enable"),
    *("max_memory_mb", "max_job_size", "max_shot_size", "enable_truncation", "zero_threshold"),
    *("validation_threshold", "chop_threshold", "num_threads_per_device", "seed_transpiler"),
)
_LONGEST_LATENCY = 1.0  # seconds; more is surely meant in another unit


def checked(given: Mapping[str, Any]) -> dict[str, Any]:
    """The options that have an effect. Raises `QxError` for one that cannot be honoured."""
    for name, value in given.items():
        if name in _CHOICES and value not in _CHOICES[name]:
            choices = ", ".join(map(repr, _CHOICES[name]))
            raise QxError(f"`{name}={value!r}` is not supported; the choices are {choices}")
        if name not in DEFAULTS and not name.startswith(_TUNING):
            if name in ("coupling_map", "basis_gates", "target"):
                hint = "give it to `transpile`, or use `QxBackend.from_backend`"
            else:
                hint = did_you_mean(name, DEFAULTS) or f"the options are {', '.join(DEFAULTS)}"
            raise QxError(f"the option `{name}` is not supported; {hint}")
    latency = given.get("feedback_latency") or 0.0
    if not (isinstance(latency, Real) and 0 <= float(latency) <= _LONGEST_LATENCY):
        raise QxError(f"`feedback_latency` is from 0 to 1 second, such as 600e-9, not {latency!r}")
    return {name: value for name, value in given.items() if name in DEFAULTS}
