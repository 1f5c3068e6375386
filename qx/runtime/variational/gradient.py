"""The gradient of a mean: which inputs it is taken by, the choice of method, and its shape."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from libcqasm.program.types import Float
from qx.encode.executable import Executable
from qx.encode.inputs import input_cells
from qx.runtime import faults
from qx.runtime.exact.estimation import Estimate, exact_mean
from qx.runtime.observables import PauliSum
from qx.runtime.settings import Settings
from qx.runtime.variational.adjoint import adjoint_slopes
from qx.runtime.variational.circuit import NotACircuit
from qx.runtime.variational.differences import difference_slopes
from qx.support.errors import InputError
from qx.support.intrinsics import Words

_CALLER = 3  # the frames from here up to the caller of `qx.estimate`


def mean_with_gradient(
    executable: Executable,
    settings: Settings,
    observable: PauliSum,
    inputs: Mapping[str, Any],
    wanted: Iterable[str] | None,
) -> Estimate:
    """Differentiate by the inputs `wanted`, or by all real ones. It may raise Inexact."""
    chosen = _choose(executable, inputs, wanted)
    cells = np.concatenate(list(chosen.values()), axis=1)
    try:
        value, slopes, only_in_steps = adjoint_slopes(executable, settings, observable, cells)
    except NotACircuit:
        precise = replace(settings, precision="double")
        value, slopes, only_in_steps = difference_slopes(
            executable,
            lambda shifted: exact_mean(shifted, precise, observable, may_sample=False).value,
            float(np.abs(observable.weights).sum()),
            cells,
        )
    if not np.isfinite(slopes).all():
        name = _name(chosen, int(np.isfinite(slopes).argmin()))
        message = f"the mean has no finite derivative by `{name}` at this value"
        raise faults.error(executable, message, "start from a slightly different value")
    if only_in_steps.any():
        name = _name(chosen, int(only_in_steps.argmax()))
        message = f"the derivative by `{name}` is 0, since it is only compared or rounded"
        warnings.warn(message, stacklevel=_CALLER)
    gradient: dict[str, Any] = {}
    first = 0
    for name, own in chosen.items():
        part = slopes[first : (first := first + own.shape[1])]
        gradient[name] = part if len(part) > 1 or np.ndim(inputs[name]) else float(part[0])
    return Estimate(value, 0.0, gradient)


def _choose(
    executable: Executable, inputs: Mapping[str, Any], wanted: Iterable[str] | None
) -> dict[str, Words]:
    """The cells of each input that gets a derivative."""
    chosen: dict[str, Words] = {}
    owners: dict[str, list[Words]] = {}
    for name in inputs if wanted is None else dict.fromkeys(wanted):
        if name not in inputs:
            raise InputError(f"`{name}` needs a value in `inputs=` to have a derivative")
        resource, cells = input_cells(executable, name)
        if isinstance(resource.type, Float):
            siblings = owners.setdefault(resource.name, [])
            if siblings and np.isin(cells[0], np.concatenate(siblings)).any():
                raise InputError(f"`{name}` overlaps another input, so it has no derivative")
            siblings.append(cells[0])
            chosen[name] = cells
        elif wanted is not None:
            raise InputError(f"`{name}` has the type {resource.type}, which has no derivative")
    if not chosen:
        raise InputError("a gradient needs a `double` or a `float` in `inputs=`")
    return chosen


def _name(chosen: Mapping[str, Words], position: int) -> str:
    """The name of an element, counting through all the inputs."""
    names = [
        f"{name}[{k}]" if cells.shape[1] > 1 else name
        for name, cells in chosen.items()
        for k in range(cells.shape[1])
    ]
    return names[position]
