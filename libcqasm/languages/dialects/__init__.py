"""What the two dialects, cQASM 1.x and 3.0, share: values, their evaluation, and bundling."""
