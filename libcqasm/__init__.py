"""An assembler for cQASM: text in, flat `Program` out."""
