"""Finds the circuit that a person would write for a truth table, a state or a matrix.

Unlike the decompositions, these keep the global phase, and may use any number of controls.
"""
