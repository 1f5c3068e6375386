// Teleports a rotated qubit and undoes the rotation, so the leftmost bit is always 0.
OPENQASM 3.0;
include "stdgates.inc";

const float turn = pi / 5;
qubit[3] q;
bit[2] sent;
bit wrong;

gate entangle a, b { h a; cx a, b; }

def bell_measure(qubit[2] pair) -> bit[2] {
    inv @ entangle pair[0], pair[1];
    return measure pair;
}

for int k in [1:3] ry(turn * k) q[0];
entangle q[1], q[2];
sent = bell_measure(q[0:1]);
if (sent[1]) x q[2];
if (sent[0]) z q[2];
pow(-6) @ ry(turn) q[2];
wrong = measure q[2];
