"""Runs the classical part of a program ahead of time, which leaves a circuit with feedback."""
