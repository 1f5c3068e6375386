"""Find the ground state of two coupled spins in a field, assembling the circuit only once."""

import math

import libcqasm
import qx

ANSATZ = libcqasm.assemble("""version 2.0
double mix
double tilt
qubit q[2]
ry q[0], mix
cnot q[0], q[1]
ry q, tilt
""")
HAMILTONIAN = {"ZZ": -1.0, "XI": -0.5, "IX": -0.5}


def energy(angles):
    result = qx.simulate(ANSATZ, inputs=angles)
    return sum(weight * result.expectation(term) for term, weight in HAMILTONIAN.items())


def slope(angles, name, step=1e-4):
    above, below = (energy(angles | {name: angles[name] + d}) for d in (step, -step))
    return (above - below) / (2 * step)


angles = {"mix": 1.0, "tilt": 0.5}
for _ in range(200):
    angles = {name: value - 0.2 * slope(angles, name) for name, value in angles.items()}
print(f"energy {energy(angles):.4f}, exactly {-math.sqrt(2):.4f}")
