"""Matrix-product states: a chain of small tensors, for many qubits with little entanglement."""
