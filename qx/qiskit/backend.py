"""The class that Qiskit's users see."""

from __future__ import annotations

import time
import uuid
import warnings
from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime
from functools import cache, cached_property
from importlib import metadata
from numbers import Integral
from types import SimpleNamespace
from typing import Any

from qiskit import QuantumCircuit
from qiskit.providers import BackendV2, Options

from libcqasm.base.options import Gates
from libcqasm.base.reporting import Reporter
from libcqasm.driver import read_instructions
from libcqasm.platforms.ibm import RESULT_LATENCY_NS
from qx.qiskit.errors import QxError
from qx.qiskit.experiments import run_experiment
from qx.qiskit.job import QxJob, QxResult
from qx.qiskit.machines import Chip, Machine, PlatformMachine
from qx.qiskit.options import DEFAULTS, checked
from qx.qiskit.targets import chip_target, ideal_target, platform_target
from qx.runtime.settings import random_seed

_UNSET_BY_NONE = ("shots", "seed_simulator")


class QxBackend(BackendV2):
    """A simulator for Qiskit's circuits, in which feedback takes time.

    Without arguments it is ideal, like `AerSimulator()`. `gates` names a platform or gives gate
    definition files, as for `libcqasm.assemble`. The options can also be given to `run`.
    """

    def __init__(self, *, gates: Gates | None = None, **options: Any) -> None:
        super().__init__(name="qx_simulator", backend_version=_version())
        self._instructions, self._chip = None, None
        if gates is not None:
            reporter = Reporter()
            self._instructions = read_instructions(gates, reporter)
            for warning in reporter.warnings:
                warnings.warn(warning.message, stacklevel=2)
            self.set_options(schedule="alap")
        self.set_options(**options)

    @classmethod
    def from_backend(cls, backend: Any, **options: Any) -> QxBackend:
        """A simulator with the coupling, durations and errors of another `BackendV2`.

        `feedback_latency` is the time in seconds from the end of a measurement until the classical
        processor can read its bit. Backends do not report it, so it is assumed to be 600 ns.
        """
        if not isinstance(backend, BackendV2):
            raise QxError(f"`from_backend` takes a BackendV2, not {type(backend).__name__}")
        options.setdefault("feedback_latency", RESULT_LATENCY_NS * 1e-9)
        options.setdefault("schedule", "alap")
        simulator = cls(**options)
        simulator.name = f"qx_simulator({backend.name})"
        simulator._chip = chip_target(backend)
        return simulator

    @cached_property
    def target(self) -> Any:
        """The instructions and couplings that `transpile` may use."""
        if self._chip is not None:
            return self._chip
        return platform_target(self._instructions) if self._instructions else ideal_target()

    @property
    def max_circuits(self) -> None:
        """One job takes any number of circuits."""
        return None

    @classmethod
    def _default_options(cls) -> Any:
        return Options(**DEFAULTS)

    def set_options(self, **fields: Any) -> None:
        """Change options for all later runs."""
        super().set_options(**checked(fields))

    def run(
        self,
        run_input: Any,
        parameter_binds: Sequence[Mapping[Any, Sequence[float]]] | None = None,
        **options: Any,
    ) -> QxJob:
        """Run a circuit or a list of them. The job is finished when this returns.

        `parameter_binds` has a dictionary for each circuit, with a list of values for each of its
        parameters. Experiment k of the job uses the seed plus k.
        """
        started = time.perf_counter()
        # Qiskit's primitives pass None for an option that they leave to the backend.
        given = {k: v for k, v in options.items() if v is not None or k not in _UNSET_BY_NONE}
        chosen = SimpleNamespace(**{**self.options, **checked(given)})
        seed = random_seed() if chosen.seed_simulator is None else chosen.seed_simulator
        if not isinstance(seed, Integral):
            raise QxError(f"`seed_simulator` must be a whole number, not {seed!r}")
        experiments = [
            run_experiment(circuit, self._machine(chosen), chosen, (int(seed) + k) % 2**64)
            for k, circuit in enumerate(_bound_circuits(run_input, parameter_binds))
        ]
        result = QxResult(
            backend_name=self.name,
            backend_version=self.backend_version,
            job_id=str(uuid.uuid4()),
            success=True,
            results=experiments,
            date=datetime.now().isoformat(),
            status="COMPLETED",
            time_taken=time.perf_counter() - started,
        )
        return QxJob(self, result)

    def _machine(self, options: Any) -> Machine:
        if self._instructions:
            return PlatformMachine(options, self.target, self._instructions)
        return Machine(options) if self._chip is None else Chip(options, self._chip)


@cache
def _version() -> str | None:
    try:
        return metadata.version("cqasm-toolchain")
    except metadata.PackageNotFoundError:  # as when it runs from its source folder
        return None


def _bound_circuits(given: Any, binds: Any) -> Iterator[Any]:
    circuits = list(given) if isinstance(given, list | tuple) else [given]
    for circuit in circuits:
        if not isinstance(circuit, QuantumCircuit):
            raise QxError(f"`run` takes circuits, not {type(circuit).__name__}")
    binds = binds or [{}] * len(circuits)
    if len(binds) != len(circuits) or not all(isinstance(each, Mapping) for each in binds):
        raise QxError("`parameter_binds` must be a list with one dictionary for each circuit")
    for circuit, values in zip(circuits, binds, strict=True):
        if not circuit.num_parameters:
            yield circuit
            continue
        if missing := [each.name for each in circuit.parameters if each not in values]:
            raise QxError(
                f"`{circuit.name}` has no value for {', '.join(missing)}; "
                "use `assign_parameters`, or `parameter_binds`"
            )
        try:
            rows = list(zip(*(values[each] for each in circuit.parameters), strict=True))
        except (TypeError, ValueError):
            raise QxError("`parameter_binds` needs lists of values, all of one length") from None
        for row in rows:
            bound = circuit.assign_parameters(row)
            bound.name = circuit.name
            yield bound
