"""Density matrices: mixed states, as vectors on twice as many qubits."""
