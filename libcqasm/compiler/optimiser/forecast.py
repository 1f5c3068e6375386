"""Telling early whether a loop that is being unrolled will end within the budgets."""

from __future__ import annotations

from typing import NamedTuple

from libcqasm.compiler.ir import primitives
from libcqasm.compiler.ir.nodes import Const, If, Loop, Op, Operand, Statement
from libcqasm.compiler.ir.types import BOOL

MOST_ITERATIONS = 10_000  # of one loop, so that an endless one is given up before the budget goes


class Work(NamedTuple):
    """An amount of the specialiser's work."""

    steps: int  # statements looked at
    size: int  # statements written


class Forecast:
    """Follows the two sides of a loop's comparison as they close in, and what each pass costs."""

    def __init__(self, loop: Loop, limit: Work) -> None:
        self.comparison = _comparison(loop)
        self._limit = limit
        self._gaps: list[float] = []  # between the two sides, at the start of each pass
        self._work: list[Work] = []  # done by then

    def note(self, left: Operand, right: Operand, work: Work) -> None:
        """Record the comparison that starts a pass."""
        if isinstance(left, Const) and isinstance(right, Const):
            self._gaps.append(abs(left.value - right.value))
            self._work.append(work)

    def fits(self, now: Work) -> bool:
        """Whether the passes that are left are expected to stay within the limit."""
        gaps, done = self._gaps, len(self._gaps) - 1
        if done < 0:
            return False
        stride = (gaps[0] - gaps[-1]) / done if done else 1
        if not stride > 0 or not done + (left := gaps[-1] / stride) <= MOST_ITERATIONS:
            return False
        half = done // 2
        marks = zip(self._work[0], self._work[half], self._work[-1], now, self._limit, strict=True)
        for first, middle, last, spent, limit in marks:
            each = (last - middle) / (done - half) if done else spent - last
            # Passes that get cheaper, as in a Fourier transform, may well dwindle to nothing.
            if not half or each < (middle - first) / half:
                each /= 2
            if last + each * left > limit:
                return False
        return True


def _comparison(loop: Loop) -> Statement | None:
    """The last comparison of numbers ahead of the loop's test."""
    found = None
    for s in loop.body:
        if isinstance(s, If) and s.condition is loop.test:
            return found
        if isinstance(s, Op) and s.opcode in primitives.COMPARISONS and s.args[0].type is not BOOL:
            found = s
    return None
