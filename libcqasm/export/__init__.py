"""Writes a flat program in other forms."""
