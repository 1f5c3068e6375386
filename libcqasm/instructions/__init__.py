"""The instruction set: the built-in table, and the gate definition files laid over it."""
