"""The error that the backend raises."""

from qiskit.exceptions import QiskitError


class QxError(QiskitError):
    """A circuit, an option or a noise model that the backend cannot run, or a run that failed."""

    def __str__(self) -> str:
        return str(self.message)  # Qiskit's own puts quotes round it.
