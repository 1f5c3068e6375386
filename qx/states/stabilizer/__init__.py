"""A stabilizer state, for Clifford circuits of any width."""
