"""Running shots: the host around the compiled processor."""
