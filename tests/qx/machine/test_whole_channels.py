"""With the register WHOLE_CHANNELS set, the processor queues channels and draws no noise."""

import math

import pytest

import libcqasm
from libcqasm.program.error_models import ERROR_MODELS, ErrorModel, ModelDefinition
from libcqasm.program.noise import Depolarizing, Position
from qx.encode.program import encode
from qx.kernels.gate_batch import MATRIX_AT, TARGETS
from qx.machine import channel_table as table
from qx.machine import events, processor
from qx.machine import layout as col
from qx.machine import registers as reg


def start(text, *models):
    program = libcqasm.assemble(f"version 2.0\n{text}")
    machine = encode(program, False, tuple(map(ErrorModel.parse, models))).machine(None, 1)
    machine.registers[reg.WHOLE_CHANNELS] = 1
    return machine


def queued(machine):
    assert processor.run(machine) == events.FINISHED
    assert machine.registers[reg.DRAWS] == 0
    return machine.queue[: machine.registers[reg.QUEUED]]


def test_a_model_of_all_qubits_takes_one_entry():
    models = "depolarizing_channel:0.1", "depolarizing_per_operation:0.2"
    queue = queued(start("qubit q[3]\nh q[0] | x q[1]", *models))
    each, one, gate = [col.MIXTURE_ON_EACH, 3], [col.MIXTURE_ON_ONE, 3], [col.GATE, 1]
    assert queue[:, [col.KIND, TARGETS]].tolist() == [each, one, gate, one, gate]


def test_the_channel_of_a_gate_follows_it(monkeypatch):
    model = ModelDefinition(((),), Position.AFTER_OPERATION, lambda: Depolarizing(0.25))
    monkeypatch.setitem(ERROR_MODELS, "after", model)
    machine = start("qubit q[2]\nh q[1]", "after")
    _, noise = queued(machine)
    assert (noise[col.KIND], noise[TARGETS]) == (col.MIXTURE, 1)
    assert machine.channels[noise[MATRIX_AT], table.PROBABILITY].view(float) == 0.25


def test_dephasing_has_its_chance():
    machine = start("qubit q\nh q", "decoherence:10,10")
    queue = queued(machine)
    assert queue[:, col.KIND].tolist() == [col.GATE, col.RELAX, col.DEPHASE]
    assert machine.matrices[queue[2, MATRIX_AT]] == pytest.approx(-math.expm1(-0.05) / 2)


def test_a_long_noisy_program_stays_within_the_queue():
    models = "depolarizing_channel:1", "depolarizing_per_operation:1", "decoherence:10,10"
    machine = start("qubit q[40]\n.again(1000)\nh q", *models)
    while (event := processor.run(machine)) == events.DRAIN:
        assert machine.registers[reg.QUEUED] <= len(machine.queue)
        assert machine.registers[reg.MATRIX_TOP] <= len(machine.matrices)
        machine.registers[reg.DRAINED] = machine.registers[reg.QUEUED]
    assert event == events.FINISHED
