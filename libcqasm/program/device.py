"""A chip as a typed value: what the `device` key of a gate definition file says.

`Device.from_dict` and `Device.to_dict` convert from and to that key's form, which docs/devices.md
describes. Qubits are the chip's, not a program's. A property that is None was not given, so that a
more general record may still give it.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from libcqasm.program.noise import Depolarizing, KrausChannel, PauliChannel, QuantumChannel

Operands = tuple[int, ...]  # the qubits of an operation, in order


@dataclass(frozen=True)
class QubitProperties:
    """How one qubit idles, and how well it is read."""

    t1_ns: float | None = None
    t2_ns: float | None = None
    detuning_hz: float | None = None
    readout: tuple[float, float] | None = None  # p(0 reads 1), p(1 reads 0)


@dataclass(frozen=True)
class OperationProperties:
    """How long a gate, measurement or preparation takes, and the noise that follows it."""

    duration: int | None = None  # in cycles
    depolarizing: Depolarizing | None = None
    pauli: PauliChannel | None = None
    kraus: KrausChannel | None = None
    withdrawn: bool | str | None = None  # a string is the reason

    @property
    def channels(self) -> tuple[QuantumChannel, ...]:
        """Those that are given, in the order in which they act."""
        return tuple(filter(None, (self.depolarizing, self.pauli, self.kraus)))


_Properties = TypeVar("_Properties", QubitProperties, OperationProperties)
_Key = TypeVar("_Key")


@dataclass(frozen=True)
class Device:
    """The qubits, couplings and operations of a chip.

    In `qubits`, and for each name in `operations`, the record under the key None holds wherever
    the record of a particular qubit, or of particular operands, leaves a property out.
    """

    qubits: Mapping[int | None, QubitProperties] = field(default_factory=dict)
    # The ZZ frequency in hertz of each coupled pair, lower number first; None couples every pair.
    couplings: Mapping[tuple[int, int], float | None] | None = None
    operations: Mapping[str, Mapping[Operands | None, OperationProperties]] = field(
        default_factory=dict
    )
    only_listed: bool | None = None  # whether an operation that has no record is refused

    def qubit(self, number: int) -> QubitProperties:
        """All that holds for one qubit."""
        nothing = QubitProperties()
        return updated(self.qubits.get(None, nothing), self.qubits.get(number, nothing))

    def operation(self, name: str, operands: Operands) -> OperationProperties:
        """All that holds for an instruction, by its main name, on these operands in this order."""
        records, nothing = self.operations.get(name, {}), OperationProperties()
        return updated(records.get(None, nothing), records.get(operands, nothing))

    def lists(self, name: str, operands: Operands) -> bool:
        """Whether it has a record for these operands, or has only one for any operands."""
        records = self.operations.get(name, {})
        return operands in records or records.keys() == {None}

    def are_coupled(self, first: int, second: int) -> bool:
        """Whether a gate may join these two qubits."""
        return self.couplings is None or (min(first, second), max(first, second)) in self.couplings

    def overlaid(self, later: Device) -> Device:
        """This device with each property that `later` gives, in general or in particular."""
        couplings = (
            None if self.couplings is later.couplings is None else {**(self.couplings or {})}
        )
        for pair, zz_hz in (later.couplings or {}).items():
            assert couplings is not None
            couplings[pair] = couplings.get(pair) if zz_hz is None else zz_hz
        operations = dict(self.operations)
        for name, records in later.operations.items():
            operations[name] = _overlaid(operations.get(name, {}), records)
        only_listed = self.only_listed if later.only_listed is None else later.only_listed
        return Device(_overlaid(self.qubits, later.qubits), couplings, operations, only_listed)

    @staticmethod
    def from_dict(data: Mapping[str, Any], main_name: Callable[[str], str] = str) -> Device:
        """Read the value of a `device` key, which must be valid. `main_name` resolves synonyms."""
        qubits = {
            None if key == "*" else int(key): QubitProperties(**_converted(record, _READ))
            for key, record in data.get("qubits", {}).items()
        }
        couplings: dict[tuple[int, int], float | None] = {}
        for record in data.get("couplings", ()):
            first, second = sorted(map(int, record["qubits"]))
            couplings[first, second] = record.get("zz_hz", couplings.get((first, second)))
        operations: dict[str, dict[Operands | None, OperationProperties]] = {}
        for record in data.get("gates", ()):
            given = _converted(record, _READ)
            records = operations.setdefault(main_name(given.pop("name")), {})
            operands = tuple(map(int, given.pop("qubits", ()))) or None
            records[operands] = replace(records.get(operands, OperationProperties()), **given)
        is_given = "couplings" in data
        return Device(qubits, couplings if is_given else None, operations, data.get("only_listed"))

    def to_dict(self) -> dict[str, Any]:
        """The value of a `device` key that describes this device, of plain JSON types."""
        data: dict[str, Any] = {
            "qubits": {
                "*" if number is None else str(number): _converted(_given(record), _WRITE)
                for number, record in self.qubits.items()
            },
            "gates": [
                {"name": name}
                | ({"qubits": list(operands)} if operands else {})
                | _converted(_given(record), _WRITE)
                for name, records in self.operations.items()
                for operands, record in records.items()
            ],
        }
        if self.couplings is not None:
            data["couplings"] = [
                {"qubits": list(pair)} | ({} if zz_hz is None else {"zz_hz": zz_hz})
                for pair, zz_hz in self.couplings.items()
            ]
        return data if self.only_listed is None else data | {"only_listed": self.only_listed}


def updated(record: _Properties, changes: _Properties) -> _Properties:
    """`record` with each property that `changes` gives."""
    return replace(record, **_given(changes))


def _given(record: QubitProperties | OperationProperties) -> dict[str, Any]:
    return {key: value for key, value in vars(record).items() if value is not None}


def _overlaid(
    earlier: Mapping[_Key | None, _Properties], later: Mapping[_Key | None, _Properties]
) -> dict[_Key | None, _Properties]:
    """A later general record replaces what earlier particular ones say, so that it has effect."""
    replaced: dict[str, Any] = dict.fromkeys(_given(later[None])) if None in later else {}
    records = {key: replace(record, **replaced) for key, record in earlier.items()}
    for key, record in later.items():
        records[key] = updated(records[key], record) if key in records else record
    return records


def _read_kraus(operators: list[list[list[Any]]]) -> KrausChannel:
    def read_row(row: list[Any]) -> tuple[complex, ...]:
        return tuple(complex(*z) if isinstance(z, list) else complex(z) for z in row)

    return KrausChannel(tuple(tuple(map(read_row, rows)) for rows in operators))


def _write_kraus(channel: KrausChannel) -> list[list[list[Any]]]:
    return [[[[z.real, z.imag] for z in row] for row in rows] for rows in channel.operators]


# How a property differs between the dictionary form and the typed one.
_READ: Mapping[str, Callable[[Any], Any]] = {
    "readout": tuple,
    "duration": int,
    "depolarizing": Depolarizing,
    "pauli": lambda probabilities: PauliChannel(tuple(probabilities.items())),
    "kraus": _read_kraus,
}
_WRITE: Mapping[str, Callable[[Any], Any]] = {
    "readout": list,
    "depolarizing": lambda channel: channel.probability,
    "pauli": lambda channel: dict(channel.probabilities),
    "kraus": _write_kraus,
}


def _converted(
    record: Mapping[str, Any], how: Mapping[str, Callable[[Any], Any]]
) -> dict[str, Any]:
    return {key: how[key](value) if key in how else value for key, value in record.items()}
