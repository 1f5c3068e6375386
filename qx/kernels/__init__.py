"""Compiled loops over amplitudes."""
