"""The job that `QxBackend.run` gives back, and its result."""

from __future__ import annotations

from typing import Any

from qiskit.providers import JobStatus, JobV1
from qiskit.result import Counts, Result


class QxResult(Result):
    """Qiskit's `Result`, whose own way to spell many keys takes longer than simulating them."""

    def get_counts(self, experiment: Any = None) -> Any:
        """As in Qiskit, which is left to do all but one circuit that has one register."""
        if experiment is not None or len(self.results) != 1:
            return super().get_counts(experiment)
        header, raw = self.results[0].header, self.data().get("counts")
        registers, width = header["creg_sizes"], header["memory_slots"]
        if not raw or [size for _, size in registers] != [width]:
            return super().get_counts()
        counts, binary = Counts({}, creg_sizes=registers, memory_slots=width), f"0{width}b"
        counts.hex_raw = dict(raw)
        counts.int_raw = {int(key, 16): number for key, number in raw.items()}
        counts.update({format(key, binary): number for key, number in counts.int_raw.items()})
        return counts


class QxJob(JobV1):
    """A job that has already run."""

    _async = False

    def __init__(self, backend: Any, result: QxResult) -> None:
        super().__init__(backend, result.job_id)
        self._result = result

    def submit(self) -> None:
        """Does nothing, since `QxBackend.run` has done the work."""

    def result(self, timeout: float | None = None) -> QxResult:
        """The counts and the metadata of each circuit."""
        return self._result

    def status(self) -> Any:
        """Always `DONE`."""
        return JobStatus.DONE
