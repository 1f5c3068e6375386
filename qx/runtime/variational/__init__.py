"""Means and their gradients, for loops that run one circuit with many different inputs."""
