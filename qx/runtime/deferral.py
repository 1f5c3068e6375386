"""Whether measurements may wait until all the gates are done, so that they can be sampled.

A measured qubit leaves its factor. A chain that is measured as it is built thus stays small, while
the same gates without the measurements may make a factor that no machine can hold.
"""

from __future__ import annotations

from qx.kernels.gate_batch import CONTROLS, QUBITS_AT, TARGETS
from qx.machine import layout as col
from qx.machine import registers as reg
from qx.machine.layout import Machine
from qx.support.intrinsics import Words

# A factor of so many qubits is always worth forming, and one of so many never, whatever the shots.
_NARROW, _WIDE = 20, 26
_SHOT_WIDTH = 16  # Running a shot by itself costs about as much as a factor of so many qubits.
_SLACK = 2  # qubits by which waiting may widen a factor that is wide anyway
# These states do not grow with the number of qubits that are entangled.
COMPACT_BACKENDS = ("stabilizer", "mps")


def affordable_width(shots: int) -> int:
    """The qubits of the largest factor that costs less than running these shots one by one."""
    return min(max(_SHOT_WIDTH + shots.bit_length(), _NARROW), _WIDE)


def deferring_entangles(machine: Machine, affordable: int) -> bool:
    """Whether the queued gates make too large a factor only if the measurements come last."""
    rows = machine.queue[machine.registers[reg.DRAINED] : machine.registers[reg.QUEUED]]
    is_gate, is_measurement = rows[:, col.KIND] < col.GATE_KINDS, rows[:, col.KIND] == col.MEASURE
    joins = is_gate & (rows[:, TARGETS] + rows[:, CONTROLS] > 1)
    if len(machine.qubits) <= affordable or not is_measurement.any():
        return False
    if not joins[is_measurement.argmax() :].any():
        return False
    from qx.states.product.support import branching

    if branching(rows[is_gate], machine.matrices).sum() <= _NARROW:
        return False  # The factor will be sparse.
    in_order = _widest_factor(machine, rows[joins | is_measurement])
    return _widest_factor(machine, rows[joins]) > max(affordable, in_order + _SLACK)


def _widest_factor(machine: Machine, rows: Words) -> int:
    factors = [{qubit} for qubit in range(len(machine.qubits))]
    operands, widest = machine.operands.tolist(), 1
    for kind, at, targets, controls in rows[:, [col.KIND, QUBITS_AT, TARGETS, CONTROLS]].tolist():
        qubits = operands[at : at + targets + controls]
        if kind == col.MEASURE and targets == 1:
            factors[qubits[0]].remove(qubits[0])
            factors[qubits[0]] = set(qubits)
            continue
        joined = max((factors[qubit] for qubit in qubits), key=len)
        for qubit in [q for each in qubits if factors[each] is not joined for q in factors[each]]:
            joined.add(qubit)
            factors[qubit] = joined
        widest = max(widest, len(joined))
    return widest
