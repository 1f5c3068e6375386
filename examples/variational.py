"""Find the ground state of four coupled spins in a field. It needs the `optimise` extra, SciPy."""

import numpy as np
from scipy.optimize import minimize

import libcqasm
import qx

ANSATZ = libcqasm.assemble("""version 2.0
qubit q[4]
double theta[20]
for layer = [0:3] {
    ry q, theta[4 * layer : 4 * layer + 3]
    for k = [0:2] { cnot q[k], q[k + 1] }
}
ry q, theta[16:19]
""")
HAMILTONIAN = {"ZZII": -1, "IZZI": -1, "IIZZ": -1, "XIII": -1, "IXII": -1, "IIXI": -1, "IIIX": -1}


def energy(theta):
    found = qx.estimate(ANSATZ, HAMILTONIAN, inputs={"theta": theta}, gradient=True)
    return found.value, found.gradient["theta"]


start = np.random.default_rng(1).uniform(-1, 1, 20)
best = minimize(energy, start, jac=True, method="BFGS")
exact = 1 - 1 / np.sin(np.pi / 18)  # for an open Ising chain of four spins at its critical field
print(f"energy {best.fun:.4f}, exactly {exact:.4f}")
