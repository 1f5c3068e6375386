"""AllXY: 21 pairs of pulses whose results make a staircase, which a miscalibration bends.

A capital letter is a rotation by pi about that axis, a small one by pi / 2, and I does nothing.
"""

import math

import libcqasm
import qx

STAIRCASE = {  # the chance of reading 1 after perfect pulses
    0.0: ["II", "XX", "YY", "XY", "YX"],
    0.5: ["xI", "yI", "xy", "yx", "xY", "yX", "Xy", "Yx", "xX", "Xx", "yY", "Yy"],
    1.0: ["XI", "YI", "xx", "yy"],
}
GATES = {"I": "i", "X": "x", "Y": "y", "x": "x90", "y": "y90"}


def chip(excess):
    """A qubit whose pulses are too strong by the fraction `excess`: each turns a little further."""
    entries = []
    for pulse in "XYxy":
        half = excess * math.pi / (2 if pulse.isupper() else 4)
        c, s = math.cos(half), math.sin(half)
        rotation = [[c, [0, -s]], [[0, -s], c]] if pulse in "Xx" else [[c, -s], [s, c]]
        entries.append({"name": GATES[pulse], "kraus": [rotation]})
    return {"device": {"gates": entries}}


def curve(excess, shots=20_000):
    """For each pair of pulses, the share of the shots that read 1."""
    shares = {}
    for seed, pair in enumerate(pair for step in STAIRCASE.values() for pair in step):
        text = f"version 2.0\nqubit q\n{GATES[pair[0]]} q\n{GATES[pair[1]]} q\nmeasure q"
        result = qx.simulate(libcqasm.assemble(text, gates=chip(excess)), shots, seed)
        shares[pair] = result.counts.get("1", 0) / shots
    return shares


if __name__ == "__main__":
    calibrated, too_strong = curve(0.0), curve(0.05)
    print("pair  calibrated  5% too strong")
    for pair in calibrated:
        print(f"{pair:4}  {calibrated[pair]:10.3f}  {too_strong[pair]:13.3f}")
