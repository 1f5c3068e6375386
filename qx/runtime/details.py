"""What a finished run offers to reports, beyond the public attributes of its result."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from libcqasm.base.source import Location
from libcqasm.program import Literal
from libcqasm.program.obstacles import obstacle_warnings
from qx.encode.program import DISPLAYS
from qx.machine import registers as reg
from qx.runtime.error_budget import ErrorBudget, error_budget
from qx.runtime.final_state import FinalState
from qx.runtime.final_values import TIMING, timing_of
from qx.runtime.host_calls import format_register
from qx.runtime.lines import lost_cycles
from qx.runtime.outputs import count_outputs
from qx.runtime.plan import FinishedRun
from qx.runtime.shown import Shown, read_shown
from qx.runtime.strategies.identical import Identical


class Details:
    """Facts about a run, read off it when they are first needed. A copy holds only the facts."""

    def __init__(self, run: FinishedRun) -> None:
        job, strategy, self.backend, reasons, self.warnings, self.fidelity = run
        if job.executable.is_noisy:
            self.warnings += obstacle_warnings(
                job.executable.program, "the noise does not touch it"
            )
        self._job = job
        self._first, program = strategy.first, job.executable.program
        job.counts.settle()
        self.settings, self.counts = job.settings, job.counts
        self.qubits, self.cycle_time_ns = program.qubits, program.platform.cycle_time_ns
        self.keys, self._transcripts = job.records.keys, job.records.transcripts
        self.records = {  # A scalar has a value for each shot, and an array a row.
            name: values[:, 0] if values.shape[1] == 1 else values
            for name, values in job.records.values.items()
        }
        self.plan = {
            "state": {"choice": self.backend, "reason": reasons["state"]},
            "strategy": {"choice": strategy.name, "reason": reasons["strategy"]},
        }
        self.recording = strategy.first.recording
        self.exit_status = strategy.first.exit_status
        self.shots_are_identical = isinstance(strategy, Identical)
        self.uses_display = not job.executable.pragmas.isdisjoint(DISPLAYS)
        is_distributed = job.workers.distributes_state
        self.final_state = FinalState(strategy.last_state, program.name, is_distributed)

    def __getstate__(self) -> dict[str, Any]:
        lazy = [name for name, kind in vars(Details).items() if isinstance(kind, cached_property)]
        facts = {name: getattr(self, name) for name in (*vars(self), *lazy) if name[0] != "_"}
        return facts | {"recording": None}

    @cached_property
    def timing(self) -> dict[str, int]:
        """The first shot's cycle counts."""
        return dict(zip(TIMING, timing_of(self._first.machine), strict=True))

    @cached_property
    def outputs(self) -> dict[str, int]:
        """How many shots printed each text, if the settings ask."""
        executable = self._first.executable
        return count_outputs(executable, self._transcripts) if self.settings.outputs else {}

    @cached_property
    def shown(self) -> Shown | None:
        """What the shots printed and measured, if the program asks for that to be shown."""
        is_kept = self._job.executable.transcript and not self.settings.outputs
        return read_shown(self._job) if is_kept else None

    @cached_property
    def has_measurements(self) -> bool:
        """Whether the counts say anything: a qubit was measured, or a counted bit was set."""
        if self._first.machine.registers[reg.MEASURED] or self.counts.measurements.any():
            return True
        return any("1" in bits for bits in self.counts.by_key(2))

    @cached_property
    def outer_bits(self) -> list[str]:
        """The names of the rightmost and the leftmost bit in a key of the counts."""
        executable = self._first.executable
        bits = executable.reported.tolist()
        return [executable.memory.name(address) for address in bits[:1] + bits[1:][-1:]]

    @cached_property
    def scalars(self) -> dict[str, Literal]:
        """The exact value of each classical scalar at the end of the first shot."""
        memory, cells = self._first.executable.memory, self._first.machine.cells
        return {resource.name: memory.read(cells, at) for at, resource in memory.scalars.items()}

    @cached_property
    def lost_cycles(self) -> dict[Location, list[int]]:
        """The first shot's stall, underrun and hazard cycles by source line, the worst first."""
        return lost_cycles(self._first.executable, self._first.machine)

    @cached_property
    def error_budget(self) -> ErrorBudget | None:
        """The errors to expect in the first shot, if there is noise and the settings ask."""
        if self.settings.keeps_budget and self._first.executable.is_noisy:
            return error_budget(self._first.executable, self._first.machine)
        return None

    @cached_property
    def averages(self) -> str:
        """Classic QX's rows of measurement averages, over all shots."""
        return format_register(self._first, self.counts.measurements.tolist())
