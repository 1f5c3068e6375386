"""Rewrites a gate in those that a target has: exactly but for a global phase, with no ancilla."""
