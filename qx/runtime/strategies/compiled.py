"""For feedback or noise on a few qubits: whole shots in compiled code, on all cores."""

from __future__ import annotations

from qx.runtime.strategies.base import Strategy


class Compiled(Strategy):
    """Each shot runs on a plain vector, from the common start if there is one."""

    name = "one-by-one"

    def run(self, numbers: range) -> None:
        from qx.runtime.compiled_shots import run_compiled

        start = self.first if self.has_common_start else self.job.new_shot(None)
        for part in self.job.own_shots(numbers):
            if (failed := run_compiled(self.job, start, part)) is not None:
                self.restart(part[failed]).run()  # Python then raises its error.
                raise AssertionError(f"shot {part[failed]} failed only in compiled code")
