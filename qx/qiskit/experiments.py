"""Runs one circuit, and puts what came of it in the form that Qiskit reads."""

from __future__ import annotations

import time
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from qiskit.quantum_info import Statevector
from qiskit.result.models import ExperimentResult, ExperimentResultData

from libcqasm.base.diagnostics import CqasmError
from libcqasm.base.interpreter_limits import raised_interpreter_limits
from qx.qiskit.errors import QxError
from qx.qiskit.machines import Machine
from qx.qiskit.translation import translate
from qx.runtime.result import Result
from qx.simulation import simulate
from qx.support.errors import RunError

_SAVE = "save_statevector"


def run_experiment(circuit: Any, machine: Machine, options: Any, seed: int) -> Any:
    """The `ExperimentResult` of a circuit whose parameters are bound."""
    started, data = time.perf_counter(), dict[str, Any]()
    plain = circuit
    if _SAVE in circuit.count_ops():
        plain = circuit.copy_empty_like()
        data.update(_saved_states(circuit, plain, machine, options, seed))
    result, positions = _simulate(plain, machine, options, options.shots, seed)
    if positions:
        keys = _hexadecimal(list(result.counts), positions)
        counts = data["counts"] = dict.fromkeys(keys, 0)
        for key, number in zip(keys, result.counts.values(), strict=True):
            counts[key] += number  # Ours differ also in outcomes that were overwritten.
        if result.memory:
            data["memory"] = _hexadecimal(result.memory, positions)
    header = {
        "name": circuit.name,
        "n_qubits": circuit.num_qubits,
        "memory_slots": circuit.num_clbits,
        "creg_sizes": [[register.name, register.size] for register in circuit.cregs],
        "qreg_sizes": [[register.name, register.size] for register in circuit.qregs],
        "global_phase": float(circuit.global_phase),
        "metadata": circuit.metadata,
    }
    return ExperimentResult(
        result.shots,
        True,
        ExperimentResultData(**data),
        status="DONE",
        seed=seed,
        header=header,
        seed_simulator=seed,
        metadata=_metadata(result),
        time_taken=time.perf_counter() - started,
    )


def _simulate(
    circuit: Any, machine: Machine, options: Any, shots: int, seed: int, keeps_phase: bool = False
) -> tuple[Result, Mapping[int, int]]:
    try:
        with raised_interpreter_limits():
            statements, qubits, positions, uses = translate(
                circuit, machine, keeps_phase=keeps_phase
            )
            program = machine.assemble(statements, circuit.name, qubits, uses)
        result = simulate(
            program,
            shots,
            seed,
            precision=options.precision,
            threads=options.max_parallel_threads or None,
            max_cycles=options.max_cycles,
            strategy=options.strategy,
            memory=options.memory,
        )
    except CqasmError as error:  # Its place and its hint are for the command line.
        raise QxError(f"in `{circuit.name}`: {error.diagnostics[0].message}") from error
    except ValueError as error:
        raise QxError(str(error)) from None
    return result, positions


def _saved_states(
    circuit: Any, plain: Any, machine: Machine, options: Any, seed: int
) -> Iterator[tuple[str, Any]]:
    """Copies the circuit into `plain`, and runs one shot of all that precedes each saving."""
    for item in circuit.data:
        if item.name != _SAVE:
            plain.append(item)
            continue
        if getattr(item.operation, "_subtype", "single") != "single":
            raise QxError(f"`{_SAVE}` is supported without `pershot` and `conditional`")
        result, _ = _simulate(plain, machine, options, 1, seed, keeps_phase=True)
        try:
            yield item.label or "statevector", Statevector(np.array(result.state_vector()))
        except (RunError, MemoryError) as error:
            raise QxError(str(error)) from None


def _hexadecimal(keys: Sequence[str], positions: Mapping[int, int]) -> list[str]:
    """Each of our keys as Qiskit's: a number in which bit k is the circuit's bit k."""
    digits = np.frombuffer("".join(keys).encode(), np.uint8).reshape(len(keys), -1)
    bits = np.zeros((len(keys), 64 * (max(positions) // 64 + 1)), np.uint8)
    bits[:, list(positions)] = digits[:, [~at for at in positions.values()]] & 1
    packed = np.packbits(bits, axis=1, bitorder="little")
    if packed.shape[1] == 8:
        return list(map(hex, packed.view("<u8").ravel().tolist()))
    return [hex(int.from_bytes(row.tobytes(), "little")) for row in packed]


def _metadata(result: Result) -> dict[str, Any]:
    cycle_time_ns, plan = result.details.cycle_time_ns, result.details.plan
    return {
        "timing": result.timing,
        "cycle_time_ns": cycle_time_ns,
        "duration": cycle_time_ns and result.timing["cycles"] * cycle_time_ns * 1e-9,
        "num_qubits": len(result.qubits),
        "method": plan["state"]["choice"],
        "strategy": plan["strategy"]["choice"],
    }
