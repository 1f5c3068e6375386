"""The way into exact answers: probabilities, and the means of observables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from libcqasm.program import Program
from qx.encode.executable import Executable
from qx.encode.inputs import with_inputs
from qx.encode.long_arrays import ArrayOutgrown, first_room
from qx.encode.program import Room
from qx.runtime import faults
from qx.runtime.exact.distribution import Distribution, exact_shown
from qx.runtime.exact.estimation import Estimate, exact_mean, sampled_mean
from qx.runtime.exact.limits import Inexact
from qx.runtime.observables import PauliSum
from qx.runtime.records import TranscriptFull
from qx.runtime.settings import MAX_STACK, Backend, Precision, Settings
from qx.runtime.shown import wanted_by
from qx.runtime.variational.circuit import NotACircuit, circuit_mean
from qx.runtime.variational.gradient import mean_with_gradient
from qx.simulation import SHORT_TRANSCRIPT, Inputs, encoded, more_room, running, settings_for


def probabilities(
    program: Program,
    *,
    error_model: str | Sequence[str] | None = (),
    inputs: Inputs | None = None,
    record: str | Iterable[str] = (),
    precision: Precision = "double",
    threads: int | None = None,
    strict: bool = False,
    max_cycles: int | None = None,
    max_stack: int = MAX_STACK,
    backend: Backend = "auto",
) -> dict[Any, float]:
    """Compute the probability of each outcome without running shots, noise and feedback included.

    The result is a dictionary with the keys of `Result.counts`. With one name to `record`, the keys
    are instead the final values of that variable, and with a list of names they are tuples of
    values. The other arguments are those of `simulate`.

    Raises:
        RunError: The program can fail, or it is too large for an exact answer.
    """
    settings = settings_for(
        program,
        error_model=error_model,
        record=record,
        precision=precision,
        threads=threads,
        strict=strict,
        max_cycles=max_cycles,
        max_stack=max_stack,
        backend=backend,
    )
    found = distribution(program, settings, inputs)
    if not found.records:
        return found.probabilities
    columns = [map(tuple, v.tolist()) if v.ndim > 1 else v.tolist() for v in found.records.values()]
    keys = columns[0] if isinstance(record, str) else zip(*columns, strict=True)
    total: dict[Any, float] = {}
    for key, probability in zip(keys, found.record_probabilities.tolist(), strict=True):
        total[key] = (
            total.get(key, 0.0) + probability
        )  # Different words can be equal, as 0.0 and -0.0.
    return total


def estimate(
    program: Program,
    observable: Mapping[str, complex] | str,
    *,
    inputs: Inputs | None = None,
    gradient: bool | str | Iterable[str] = False,
    error_model: str | Sequence[str] | None = (),
    shots: int | None = None,
    seed: int | None = None,
    precision: Precision = "double",
    threads: int | None = None,
    strict: bool = False,
    max_cycles: int | None = None,
    max_stack: int = MAX_STACK,
    backend: Backend = "auto",
) -> Estimate:
    """Compute the mean of an observable in the final state, over all outcomes and errors.

    The arguments that are not listed here are those of `simulate`.

    Args:
        observable: A product of Pauli operators such as `"ZZI"`, or a weighted sum such as
            `{"ZZI": 0.5, "XIX": -1}`. Each has a letter for each qubit, with qubit 0 last.
        gradient: `True` adds the derivatives by all floating-point `inputs`, and a list of names
            adds the derivatives by those. A gradient is never taken from shots.
        shots: How many shots to average if an exact answer is out of reach or much slower. The
            result then has a standard error.

    Raises:
        RunError: The program can fail, or it is too large for an exact answer and `shots` was
            not given.
    """
    settings = settings_for(
        program,
        shots=1 if shots is None else shots,
        seed=seed,
        error_model=error_model,
        precision=precision,
        threads=threads,
        strict=strict,
        max_cycles=max_cycles,
        max_stack=max_stack,
        backend=backend,
    )
    with running(program):
        executable = with_inputs(encoded(program, settings), inputs or {})
        terms = PauliSum.read(observable, executable.width)
        if isinstance(gradient, Iterable) or gradient:
            names = [gradient] if isinstance(gradient, str) else gradient
            wanted = names if isinstance(names, Iterable) else None
            with _refusing(executable, "a gradient needs exact answers"):
                return mean_with_gradient(executable, settings, terms, inputs or {}, wanted)
        with suppress(NotACircuit):
            return Estimate(circuit_mean(executable, settings, terms), 0.0)
        with _refusing(executable, "give `shots=` to estimate it"):
            try:
                return exact_mean(executable, settings, terms, may_sample=shots is not None)
            except Inexact:
                if shots is None:
                    raise
        return sampled_mean(executable, settings, terms)


def distribution(
    program: Program, settings: Settings, inputs: Inputs | None, with_state: bool = False
) -> Distribution:
    """The probabilities of the counts' keys, and of any records and outputs asked for."""
    room = Room(SHORT_TRANSCRIPT * settings.outputs, arrays=first_room(program))
    with running(program):
        while True:
            try:
                executable = with_inputs(encoded(program, settings, room), inputs or {})
                with _refusing(executable, "run shots instead, with --shots or `qx.simulate`"):
                    return Distribution(executable, settings, with_state)
            except (TranscriptFull, ArrayOutgrown) as shortage:
                room = more_room(program, room, shortage)


def shown_distribution(program: Program, settings: Settings, inputs: Inputs) -> Distribution:
    """All that `--exact` shows. That is in the terms of a Quark or QLang source, if affordable."""
    found = distribution(program, settings, inputs, with_state=True)
    if settings.outputs:
        return found
    for with_measurements in (False, True):
        room = wanted_by(program, settings, with_measurements)._replace(arrays=found.array_room)
        if not room.transcript:
            break
        with running(program), suppress(Inexact, ArrayOutgrown):
            executable = with_inputs(encoded(program, settings, room), inputs)
            found.shown = exact_shown(executable, settings)
        if room.logs_measurements or not found.shown or any(found.shown.outputs):
            break
    return found


@contextmanager
def _refusing(executable: Executable, hint: str) -> Iterator[None]:
    try:
        yield
    except Inexact as why:
        message = f"an exact answer is out of reach, since {why}"
        raise faults.error(executable, message, hint, why.row) from None
