"""The classical processor, its clocks and the quantum queue."""
