"""The sizes and gate durations of the platforms that OpenQL 0.12 knows by name."""

from __future__ import annotations

from typing import Any

_CYCLE_TIME_NS = 20

_PULSES = (
    "i mrx45 mrx90 mry45 mry90 mx90 my90 rx180 rx45 rx90 ry180 ry45 ry90 "
    "x x45 x90 xm45 xm90 y y45 y90 ym45 ym90"
)
_COMMON = "h i mx90 prep_x prep_y prep_z rx ry rz s sdag t tdag x x180 x90 y y180 z"
_SURFACE = {
    1: _PULSES,
    2: "cz h z",
    3: "rx ry rz s sdag t tdag",
    4: "cnot",
    7: "move",
    10: "swap",
    15: "measure_z",
    17: "measure_x",
    31: "prep_z",
    32: "prep_x",
}
# The number of qubits, and the gates that take each number of cycles.
PLATFORMS: dict[str, tuple[int, dict[int, str]]] = {
    "none": (
        10,
        {1: "my90 y90", 2: _COMMON, 4: "cnot cz swap toffoli", 15: "measure_x measure_y measure_z"},
    ),
    "cc_light": (
        7,
        {
            2: "h i measure_z mx90 my90 prep_x prep_z rx180 rx90 ry180 ry90 s sdag t tdag "
            "x x45 x90 xm45 xm90 y y90 ym90 z",
            4: "cz",
            8: "cnot",
        },
    ),
    "cc_light.s5": (
        5,
        {
            1: f"{_PULSES} prep_x prep_z rx ry rz",
            2: "h z",
            3: "cz s sdag t tdag",
            5: "cnot",
            9: "move",
            13: "swap",
            15: "measure_z",
            17: "measure_x",
            38: "toffoli",
        },
    ),
    "cc_light.s7": (7, _SURFACE | {4: "cnot toffoli"}),
    "cc_light.s17": (17, _SURFACE | {34: "toffoli"}),
    "cc": (
        17,
        {
            1: "i mx90 my90 rx180 rx45 rx90 rxm90 ry180 ry90 rym90 x x180 x90 y y180 y90",
            2: "cz",
            40: "measure_z",
            10000: "prep_z",
        },
    ),
    "diamond": (
        10,
        {1: "my90 y90", 2: f"{_COMMON} cr crk", 4: "cnot cz swap", 15: "measure_z", 34: "toffoli"},
    ),
}


def named_platform(name: str) -> dict[str, Any] | None:
    """As the contents of a platform file, or None if OpenQL has no platform of this name."""
    if (figures := PLATFORMS.get(name.removesuffix(".default"))) is None:
        return None
    qubits, durations = figures
    return {
        "hardware_settings": {"qubit_number": qubits, "cycle_time": _CYCLE_TIME_NS},
        "instructions": {
            gate: {"duration_cycles": cycles}
            for cycles, gates in durations.items()
            for gate in gates.split()
        },
    }
