"""Small programs that show one feature each, with their outcomes worked out by hand."""

from math import cos, sin
from typing import NamedTuple

import libcqasm


class Feature(NamedTuple):
    """A program, and what it gives without noise."""

    text: str  # cQASM 2.0 without its version line, unless `suffix` names another language
    counts: dict | None  # the probability of each key; None if the program prints its result
    record: tuple = ()
    gates: dict | None = None
    assembly: dict | None = None  # further arguments of `assemble`
    run: dict | None = None  # further arguments of `simulate`
    suffix: str = ""
    ends_measured: bool = True  # whether the final state is the basis state of the counted key

    def assemble(self, *overlays):
        text = self.text if self.suffix else f"version 2.0\n{self.text}\n"
        gates = [file for file in (self.gates, *overlays) if file] or None
        name = f"feature{self.suffix or '.cq'}"
        return libcqasm.assemble(text, name=name, gates=gates, **self.assembly or {})


def even(*keys):
    return dict.fromkeys(keys, 1 / len(keys))


def turned(angle, unturned, flipped):
    return {unturned: cos(angle / 2) ** 2, flipped: sin(angle / 2) ** 2}


def wide(bits):
    """A fed-back pair of qubits, whose outcome is the highest and the lowest of many bits."""
    text = f"""qubit q[2]; boolean c[{bits}]; pragma qx counts {{"bits": "c"}}
        h q[0]; measure q[0]; c-x q[0].b, q[1]; measure q[1]
        set c[0] = q[0].b; set c[{bits - 1}] = q[1].b"""
    return Feature(text, even("0" * bits, f"1{'0' * (bits - 2)}1"), ends_measured=False)


def model(name, *arguments):
    return f'pragma qx error_model {{"name": "{name}", "args": {list(arguments)}}}'


FEEDBACK = "qubit q[2]; h q[0]; measure q[0]; c-x q[0].b, q[1]; measure q[1]"
BELL = even("00", "11")
BODIES = {
    "gates": {
        "bell": {"qubits": 2, "duration": 3, "body": "h q0; cnot q0, q1"},
        "clear": {"qubits": 1, "duration": 4, "body": "measure q0; c-x q0.b, q0"},
    }
}
SLOW = {"gates": {"h": {"duration": 3}, "measure": {"duration": 7}, "cnot": {"duration": 4}}}
SETTLE = ["measure q0", "jez q0.b, done", "x q0", "wait 4", "done:"]
QASM3 = 'OPENQASM 3.0; include "stdgates.inc";'
RETRY = """qubit q; int<8> tries = 0
    again: inc tries; prep q; h q; measure q
    jnz q.b, done; jlt tries, 3, again
    done: print "tries", tries"""

FEATURES = {
    "final measurements": Feature("qubit q[2]; h q[0]; cnot q[0], q[1]; measure q", BELL, ("q.b",)),
    "feedback": Feature(FEEDBACK, BELL, ("q[1].b",)),
    "loop": Feature(RETRY, {"0": 1 / 8, "1": 7 / 8}, ("tries",)),
    "body": Feature(
        "qubit q[2]; bell q[0], q[1]; clear q[0]; measure q", even("00", "10"), gates=BODIES
    ),
    "controlled body": Feature(
        "qubit q[3]; h q[2]; c-bell q[2].q, q[0], q[1]; measure q",
        {"000": 0.5, "100": 0.25, "111": 0.25},
        gates=BODIES,
    ),
    "conditional body": Feature(
        "qubit q[2]; h q[0] | x q[1]; measure q[0]; c-clear q[0].b, q[1]; measure q[1]",
        even("10", "01"),
        gates=BODIES,
    ),
    "conditional macro": Feature(
        """qubit q[3]; def pair(a, b) { h a; cnot a, b; measure a }
        h q[2]; measure q[2]; c-pair q[2].b, q[0], q[1]; measure q[1]""",
        {"000": 0.5, "100": 0.25, "111": 0.25},
    ),
    "controlled macro": Feature(
        """qubit q[2]; def minus(a) {
            x a; pragma com global_phase {"angle": 3.141592653589793}; x a
        }
        h q[0]; c-minus q[0].q, q[1]; h q[0]; measure q""",
        {"01": 1},
    ),
    "quantum controls": Feature(
        "qubit q[3]; h q[0:1]; c-c-ry q[0].q, q[1].q, q[2], pi; measure q",
        even("000", "001", "010", "111"),
    ),
    "control and condition": Feature(
        "qubit q[3]; h q[0:1]; measure q[0]; c-c-y q[0].b, q[1].q, q[2]; measure q[1:2]",
        even("000", "001", "010", "111"),
    ),
    "shared control": Feature(
        "qubit q[3]; h q[0]; c-x q[0].q, q[1] | c-y q[0].q, q[2]; measure q", even("000", "111")
    ),
    "other bases": Feature(
        "qubit q[2]; h q[0]; cnot q[0], q[1]; s q[1]; measure_x q[0] | measure_y q[1]",
        BELL,
        ends_measured=False,
    ),
    "other bases twice": Feature(
        "qubit q[2]; measure_y q[0]; c-x q[0].b, q[1]; measure_y q[0]; measure q[1]",
        BELL,
        ends_measured=False,
    ),
    "final parity": Feature(
        "qubit q[3]; h q[0]; cnot q[0], q[1]; measure_parity q[0], y, q[1], y; measure_x q[2]",
        even("011", "111"),
        ends_measured=False,
    ),
    "parity with feedback": Feature(
        """qubit q[2]; measure_parity q[0], x, q[1], x; let first = q[0].b; c-z q[1].b, q[0]
        h q; measure q""",
        BELL,
        ("first",),
    ),
    "overlapping parities": Feature(
        """qubit q[3]; x q[1]; measure_parity q[0], x, q[1], y, q[2], x
        measure_parity q[0], z, q[1], z""",
        even("011", "111"),
        ends_measured=False,
    ),
    "parity then one qubit": Feature(
        "qubit q[2]; h q; measure_parity q[0], z, q[1], z; measure q[0]",
        even("00", "01", "10", "11"),
        ends_measured=False,
    ),
    "measure_all": Feature("qubit q[3]; h q[0]; cnot q[0], q[2]; measure_all", even("000", "101")),
    "measure_all with feedback": Feature(
        "qubit q[2]; h q[0]; measure_all; c-x q[0].b, q[1]; c-measure_all q[0].b", BELL
    ),
    "prep_all": Feature(
        "qubit q[2]; h q; measure q[0]; prep_all; x q[1]; measure q[1]",
        even("10", "11"),
        ends_measured=False,
    ),
    "preparations": Feature(
        """qubit q[3]; h q[2]; cnot q[2], q[0]; prep_x q[0] | prep_y q[1]
        measure_x q[0] | measure_y q[1] | measure q[2]""",
        even("000", "100"),
        ends_measured=False,
    ),
    "reset": Feature("qubit q[2]; h q[0]; cnot q[0], q[1]; prep q[0]; measure q", even("00", "10")),
    "cleared bit": Feature(
        "qubit q[2]; h q[0]; cnot q[0], q[1]; measure q; prep q[0] @qx clear_bit", even("00", "10")
    ),
    "inverted bit": Feature(
        "qubit q[2]; h q[0]; cnot q[0], q[1]; measure q; not q[0].b",
        even("01", "10"),
        ends_measured=False,
    ),
    "swap after measuring": Feature(
        "qubit q[2]; h q[0]; measure q[0]; swap q[0], q[1]; measure q[1]", BELL, ends_measured=False
    ),
    "run-time angle": Feature(
        """qubit q[3]; h q[2]; measure q[2]; double angle = q[2].b ? 2.0 : 0.0
        rxx q[0], q[1], angle; measure q[0:1]""",
        {"000": 0.5, "100": cos(1) ** 2 / 2, "111": sin(1) ** 2 / 2},
        ("angle",),
    ),
    "stack": Feature(
        """qubit q[2]; boolean kept; h q[0]; measure q[0]; push q[0].b; call flip; pop kept
        c-x kept, q[1]; measure q; stop
        flip: x q[0]; measure q[0]; ret""",
        even("01", "10"),
        ("kept",),
    ),
    "early stop": Feature(
        "qubit q[2]; h q[0]; measure q[0]; c-stop q[0].b; x q[1]; measure q[1]", even("01", "10")
    ),
    "repeats": Feature(
        "qubit q; int<8> ones = 0\n.round(3)\nh q; measure q; c-inc q.b, ones",
        even("0", "1"),
        ("ones",),
    ),
    "rand": Feature(
        "qubit q; let heads = rand() < 0.25; c-x heads, q; measure q",
        {"0": 0.75, "1": 0.25},
        ("heads",),
    ),
    "clock": Feature(
        """qubit q[2]; int<64> now; h q[0]; measure q[0]; c-wait q[0].b, 50
        pragma qx clock {"into": "now"}
        c-x now > 40, q[1]; measure q[1]""",
        BELL,
        ("now",),
    ),
    "run-time qwait": Feature(
        "qubit q[2]; h q[0] | x q[1]; measure q[0]; qwait q[0].b ? 20 : 0; measure q[1]",
        even("10", "11"),
    ),
    "load_state": Feature(
        """qubit q[2]; h q[0]; measure q[0]; let before = q[0].b
        pragma qx load_state {"amplitudes": {"01": [0.6, 0], "10": [0, 0.8]}}
        measure q""",
        {"01": 0.36, "10": 0.64},
        ("before",),
    ),
    "load_state first": Feature(
        """qubit q[2]; pragma qx load_state {"amplitudes": {"01": [0.6, 0], "10": [0, 0.8]}}
        measure q[0]; c-x q[0].b, q[1]; measure q[1]""",
        {"11": 0.36, "10": 0.64},
    ),
    "change of model": Feature(
        f"""qubit q[2]; {model("depolarizing_channel", 0.2, 0, 0)}; i q[0]; {model("none")}
        measure q[0]; {model("readout", 0.5, 0.0)}; measure q[1]""",
        {"00": 0.32, "01": 0.08, "10": 0.48, "11": 0.12},
        ends_measured=False,
    ),
    "model in one branch": Feature(
        f"""qubit q[2]; h q[0]; measure q[0]; jez q[0].b, read; {model("readout", 0.5, 0.0)}
        read: measure q[1]""",
        {"00": 0.5, "01": 0.25, "11": 0.25},
        ends_measured=False,
    ),
    "model after the last measurement": Feature(
        f"""qubit q; h q; measure q; {model("readout", 1.0, 1.0)}
        {model("decoherence", 1, 1)}; wait 9""",
        even("0", "1"),
        ends_measured=False,
    ),
    "decay that ends": Feature(
        f"""qubit q[2]; h q[0]; measure q[0]; x q[1]; jez q[0].b, read
        {model("decoherence", 1, 1)}; wait 60; {model("none")}
        read: measure q[1]""",
        even("10", "01"),
        ends_measured=False,
    ),
    "display": Feature(f"{FEEDBACK}; display; display_binary; print q[0]", BELL),
    "display between": Feature("qubit q[2]; h q[0]; cnot q[0], q[1]; display; measure q", BELL),
    "strict": Feature(
        f"{FEEDBACK}; int<8> n; c-mov q[0].b, 3 -> n; c-inc q[1].b && q[0].b, n",
        BELL,
        ("n",),
        run={"strict": True},
    ),
    "bounded queue": Feature(
        f"{FEEDBACK}; h q; h q; measure q",
        BELL,
        ("timing.stall_cycles",),
        SLOW | {"queue": {"depth": 1, "latency": 2}},
    ),
    "zero durations": Feature(
        FEEDBACK,
        BELL,
        gates={
            "device": {"gates": [{"name": name, "duration": 0} for name in ("h", "x", "measure")]}
        },
    ),
    "result latency": Feature(
        FEEDBACK, BELL, ("timing.stall_cycles",), {"queue": {"result_latency": 9}}
    ),
    "layout": Feature(FEEDBACK, BELL, assembly={"layout": [2, 0]}),
    "asap": Feature(
        f"{FEEDBACK}; cnot q[0], q[1]; measure q",
        even("00", "01"),
        gates=SLOW,
        assembly={"schedule": "asap"},
        run={"strict": True},
    ),
    "alap": Feature(RETRY, {"0": 1 / 8, "1": 7 / 8}, ("tries",), SLOW, {"schedule": "alap"}),
    "scalar input": Feature(
        "qubit q; double a = 0.1; rx q, a; measure q",
        turned(2, "0", "1"),
        ("a",),
        run={"inputs": {"a": 2.0}},
    ),
    "array input": Feature(
        """qubit q[2]; boolean on[2]; h q[0]; measure q[0]
        c-x on[(int<8>)q[0].b], q[1]; measure q[1]""",
        even("10", "01"),
        ("on",),
        run={"inputs": {"on": [True, False]}},
    ),
    "no qubits": Feature("let n = 6 * 7; print n", {"": 1}, ("n",), ends_measured=False),
    "nothing measured": Feature(
        "qubit q[2]; h q[0]; cnot q[0], q[1]", {"00": 1}, ends_measured=False
    ),
    "64 bits": wide(64),
    "65 bits": wide(65),
    "cQASM 1": Feature(
        "version 1.0\nqubits 2\nh q[0]\nmeasure q[0]\nc-x b[0], q[1]\nskip 3\nmeasure_all\n",
        BELL,
        suffix=".cq",
    ),
    "cQASM 3": Feature(
        """version 3.0; qubit[2] q; bit[3] b; H q[0]; ctrl.X q[0], q[1]; b[2] = measure q[0]
        reset q[0]; wait(4) q[1]; b[0, 1] = measure q""",
        even("000", "110"),
        suffix=".cq",
        ends_measured=False,
    ),
    "OpenQASM": Feature(
        f"""{QASM3} qubit[2] q; bit[2] c; h q[0]; c[0] = measure q[0];
        if (c[0]) {{ x q[1]; }} else {{ reset q[0]; }} c[1] = measure q[1];""",
        BELL,
        suffix=".qasm",
    ),
    "OpenQASM 2": Feature(
        """OPENQASM 2.0; include "qelib1.inc"; qreg q[2]; creg a[1]; creg b[2];
        gate pair s, t { h s; cx s, t; } pair q[0], q[1]; measure q[0] -> a[0];
        if (a == 1) x q[0]; barrier q; measure q -> b;""",
        even("000", "101"),
        suffix=".qasm",
        ends_measured=False,
    ),
    "OpenQASM subroutine and loop": Feature(
        f"""{QASM3} qubit q; bit c; int tries = 0;
        def toss(qubit a) -> bit {{ reset a; h a; return measure a; }}
        while (!c && tries < 3) {{ c = toss(q); tries += 1; }}""",
        {"0": 1 / 8, "1": 7 / 8},
        ("tries",),
        suffix=".qasm",
    ),
    "OpenQASM input and output": Feature(
        f"""{QASM3} input float a; qubit[2] q; bit first; output bit last; h q[0];
        first = measure q[0]; switch (int(first)) {{ case 1 {{ ry(a) q[1]; }} default {{ }} }}
        last = measure q[1];""",
        {"0": 1 - sin(1) ** 2 / 2, "1": sin(1) ** 2 / 2},
        run={"inputs": {"a": 2.0}},
        suffix=".qasm",
        ends_measured=False,
    ),
    "OpenQASM physical qubits and timing": Feature(
        f"""{QASM3} bit[2] c; box[9dt] {{ h $2; x $0; }} delay[5dt] $0; negctrl @ x $2, $0;
        c[0] = measure $0; c[1] = measure $2;""",
        even("00", "11"),
        suffix=".qasm",
    ),
    "barrier in a bundle": Feature(
        "version 1.2\nqubits 2\n{ h q[0] | barrier q[0], q[1] }\nx q[1]\nmeasure q[0:1]\n",
        even("10", "11"),
        gates=SLOW,
        suffix=".cq",
    ),
    "inline body": Feature(
        "qubit q[2]; h q[0]; cnot q[0], q[1]; settle q[0]; measure q",
        even("00", "10"),
        gates={"gates": {"settle": {"qubits": 1, "inline": True, "body": SETTLE}}},
    ),
}
