"""The instruction set: one record for each instruction."""
