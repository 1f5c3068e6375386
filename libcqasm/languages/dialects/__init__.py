"""What cQASM 1.x and 3.0 share: their values, their evaluation, and the bundling of gates."""
