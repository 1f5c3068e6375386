"""Reads OpenQASM 2 and 3: text to the nodes of `tree`, and those to cQASM 2.0."""
