"""Showing values, states and results to people."""
