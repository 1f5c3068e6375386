"""Encoding the error models of a run: which are in use, and the rows that switch them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from libcqasm.program.error_models import ERROR_MODELS, NO_NOISE, ErrorModel
from libcqasm.program.noise import Position
from qx.encode.channels import ChannelTable
from qx.encode.code import Code
from qx.machine import channel_table as table
from qx.machine import opcodes as op

_POSITIONS = {
    Position.BEFORE_BUNDLE: table.BEFORE_BUNDLE,
    Position.BEFORE_OPERATION: table.BEFORE_OPERATION,
    Position.AFTER_OPERATION: table.AFTER_OPERATION,
    Position.IDLE: table.IDLE,
    Position.READOUT: table.AT_READOUT,
}


class RuleRow(NamedTuple):
    """A row of `Machine.rules`."""

    position: int
    channel_cell: int
    gap_cell: int


class NoiseEncoder:
    """Gives each error model that a run uses a rule, whose cell holds its channel of the moment."""

    def __init__(self, code: Code, channels: ChannelTable) -> None:
        self._code, self.channels = code, channels
        self.rules: dict[str, RuleRow] = {}
        self.non_pauli: list[tuple[int, str]] = []  # each row that brings such noise, and its name
        self._pinned: set[str] = set()

    def begin(self, whole_run: Sequence[ErrorModel], pragmas: Iterable[ErrorModel]) -> None:
        """Turn on the models of the whole run, which the program's pragmas then cannot change."""
        used, reserve = {model.name for model in (*whole_run, *pragmas)}, self._code.memory.reserve
        for name, definition in ERROR_MODELS.items():
            if name in used:
                self.rules[name] = RuleRow(_POSITIONS[definition.position], reserve(), reserve())
        final = {name: model for model in whole_run for name in self._changed_by(model)}
        for name, model in final.items():
            self._set(name, model)
        self._pinned.update(final)

    def switch(self, model: ErrorModel) -> None:
        """Write the rows for a pragma that changes a model."""
        names = [name for name in self._changed_by(model) if name not in self._pinned]
        if any(self.rules[name].position == table.IDLE for name in names):
            self._code.emit(op.DECOHERE)  # The time so far is spent under the old model.
        for name in names:
            self._set(name, model)

    def cells_after_operation(self) -> list[int]:
        """The cells with the channels that act on each qubit of every operation."""
        rules = self.rules.values()
        return [rule.channel_cell for rule in rules if rule.position == table.AFTER_OPERATION]

    def _changed_by(self, model: ErrorModel) -> list[str]:
        return list(self.rules) if model.name == NO_NOISE else [model.name]

    def _set(self, name: str, model: ErrorModel) -> None:
        code, rule = self._code, model.rule
        channel = self.channels.number(rule.channel) if rule else table.NO_CHANNEL
        row = code.emit(op.MOVE, code.memory.constant(channel), d=self.rules[name].channel_cell)
        code.emit(op.MOVE, code.zero, d=self.rules[name].gap_cell)
        if not self.channels.is_pauli(channel):
            self.non_pauli.append((row, f"`{name}`"))
