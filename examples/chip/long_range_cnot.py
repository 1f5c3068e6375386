"""A CNOT between the ends of a line of qubits: by gates alone, or by measurement and feed-forward.

    python long_range_cnot.py [PLOT.png]

Each makes a Bell pair, whose fidelity is printed as the feedback latency grows. The plot needs
Matplotlib: pip install ".[plot]".
"""

import sys

import libcqasm
import qx

LAST = 9  # The control is qubit 0 and the target this one, with an even number between them.
CYCLE_NS = 4
LATENCIES_NS = range(0, 6001, 500)


def chip(latency_ns):
    """A line of superconducting qubits, with illustrative figures."""
    one_qubit = [{"name": name, "duration": 8, "depolarizing": 0.0005} for name in ("h", "x")]
    return {
        "cycle_time_ns": CYCLE_NS,
        "queue": {"result_latency": latency_ns // CYCLE_NS},
        "device": {
            "qubits": {"*": {"t1_ns": 80_000, "t2_ns": 50_000, "readout": [0.003, 0.007]}},
            "couplings": [{"qubits": [k, k + 1]} for k in range(LAST)],
            "gates": [
                *one_qubit,
                {"name": "z", "duration": 0},
                {"name": "cnot", "duration": 25, "depolarizing": 0.02},
                *({"name": f"measure_{basis}", "duration": 100} for basis in "xyz"),
            ],
        },
    }


def cnots(controls):
    return [f"cnot q[{k}], q[{k + 1}]" for k in controls]


def unitary():
    """Spread the control and the target towards the middle, act there, and gather them again."""
    middle = LAST // 2
    spread = [f"h q[{k}]" for k in range(middle + 1, LAST)]
    spread += cnots(range(middle)) + cnots(range(LAST - 1, middle, -1))
    return [*spread, *cnots([middle]), *reversed(spread)]


def feed_forward():
    """Join Bell pairs in two layers of CNOTs, measure them, and correct the ends by parities."""
    odd, even = range(1, LAST, 2), range(2, LAST, 2)
    return [
        *(f"h q[{k}]" for k in odd),
        *cnots(odd),
        *cnots([0, *even]),
        *(f"measure_z q[{k}]" for k in odd),
        *(f"measure_x q[{k}]" for k in even),
        f"c-x {parity(odd)}, q[{LAST}] | c-z {parity(even)}, q[0]",
    ]


def parity(qubits):
    return " ^^ ".join(f"q[{k}].b" for k in qubits)


def fidelity(circuit, gates, shots=20_000):
    """Of the Bell pair: (1 + <XX> - <YY> + <ZZ>) / 4, with the errors of reading it included."""
    total = 1.0
    for seed, (basis, sign) in enumerate({"x": 1, "y": -1, "z": 1}.items()):
        lines = ["version 2.0", f"qubit q[{LAST + 1}]", "h q[0]", *circuit]
        text = "\n".join([*lines, f"measure_{basis} q[0, {LAST}]"])
        program = libcqasm.assemble(text, gates=gates, schedule="alap")
        counts = qx.simulate(program, shots, seed).counts
        total += sign * sum(n if bits[0] == bits[-1] else -n for bits, n in counts.items()) / shots
    return total / 4


def plot(path, by_gates, by_feed_forward):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes, latencies_us = figure.subplots(), [latency / 1000 for latency in LATENCIES_NS]
    label = f"Measurement and feed-forward: {LAST} CNOTs"
    axes.plot(latencies_us, by_feed_forward, "o-", label=label)
    axes.axhline(by_gates, color="C1", linestyle="--", label=f"Unitary: {2 * LAST - 1} CNOTs")
    axes.set(xlabel="Feedback latency (µs)", ylabel="Fidelity of the Bell pair")
    axes.set_title(f"A CNOT across a line of {LAST + 1} qubits")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, dpi=120)


if __name__ == "__main__":
    by_gates = fidelity(unitary(), chip(0))  # It reads no bit, so no latency matters to it.
    by_feed_forward = [fidelity(feed_forward(), chip(latency)) for latency in LATENCIES_NS]
    print("latency/ns  feed-forward  unitary")
    for latency, value in zip(LATENCIES_NS, by_feed_forward, strict=True):
        print(f"{latency:10}  {value:12.3f}  {by_gates:7.3f}")
    if len(sys.argv) > 1:
        plot(sys.argv[1], by_gates, by_feed_forward)
