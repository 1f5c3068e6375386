"""The gradient of a mean from its exact values nearby, where the adjoint method does not apply."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from qx.encode.executable import Executable
from qx.machine import fixed_point, floating_point
from qx.machine import opcodes as op
from qx.runtime import faults
from qx.runtime.variational.adjoint import Slopes
from qx.support.errors import RunError
from qx.support.intrinsics import Words

# With the first step, rounding and curvature each cost an angle's slope about 1e-11. The others
# are for inputs that are scaled up, or that lie near a jump or the edge of a function's domain.
_STEPS = [2.0**-k for k in range(10, 50, 4)]
_AGREEMENT = 1e-5  # between two estimates, relative to them; their extrapolation is far better
_ROUNDING = 1e-14  # of a mean, relative to the sum of its weights


def difference_slopes(
    executable: Executable, mean: Callable[[Executable], float], scale: float, cells: Words
) -> Slopes:
    """Extrapolate two central differences for each input. `scale` is the most that a mean can be.

    A slope is NaN if the two do not agree however short the step.
    """
    value = mean(executable)
    _refuse_rounding(executable)
    addresses, words = executable.presets

    def slope(own: Words) -> float:
        is_own = np.isin(addresses, own)
        centre = float(words[is_own].view(np.float64)[-1])

        def at(number: float) -> float:
            changed = np.where(is_own, np.float64(number).view(np.int64), words)
            return mean(replace(executable, presets=np.array([addresses, changed])))

        for step in (step for step in _STEPS if centre + step / 2 != centre):
            try:
                far, near = ((at(centre + h) - at(centre - h)) / (2 * h) for h in (step, step / 2))
            except RunError:
                continue
            # A step so short that rounding shows must not pass for agreement.
            noise = _ROUNDING * scale / step
            if abs(far - near) <= _AGREEMENT * abs(near) + min(noise, _AGREEMENT * scale):
                return (4 * near - far) / 3
        return np.nan

    slopes = np.array([slope(own) for own in cells.T])
    return Slopes(value, slopes, np.zeros(len(slopes), np.bool_))


def _refuse_rounding(executable: Executable) -> None:
    """Differences of a rounded value are 0 or huge, and say nothing about its trend."""
    opcodes, widths = executable.code[:, op.OP], executable.code[:, op.WIDTH]
    steps = [op.REAL + floating_point.NAMES.index(n) for n in ("floor", "ceil", "round", "idiv")]
    rounds = np.isin(opcodes, [*steps, op.FIXED + fixed_point.FROM_REAL])
    rounds |= (opcodes > op.REAL + floating_point.FROM_FIXED) & (widths == 32)
    for row in np.flatnonzero(rounds).tolist():
        message = "this rounds a real number, which a gradient from differences cannot follow"
        hint = "noise, feedback and wide states need differences; compute in `double` throughout"
        raise faults.error(executable, message, hint, row)
