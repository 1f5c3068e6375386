"""From the IR to the text of a cQASM program."""
