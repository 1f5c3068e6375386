"""The simulator as a Qiskit backend. It needs the extra `qiskit`."""

from importlib.util import find_spec

if find_spec("qiskit") is None:
    raise ModuleNotFoundError(
        "qx.qiskit needs Qiskit: pip install 'cqasm-toolchain[qiskit]'", name="qiskit"
    )

from qx.qiskit.backend import QxBackend
from qx.qiskit.errors import QxError

__all__ = ["QxBackend", "QxError"]
