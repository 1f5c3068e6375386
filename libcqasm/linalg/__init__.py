"""Gate matrices, recognising a matrix as a gate, and decompositions."""
