"""cQASM 1.0 to 1.2, the files from before them, and the output of OpenQL."""
