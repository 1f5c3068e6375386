"""What the plan has to know of matrix-product states before it imports them."""

# Up to so many entangled qubits, amplitudes take so little time that a failed trial would be felt.
# This also leaves alone the runs of up to 20 qubits, whose samples a seed fixes across releases.
CHEAP_WIDTH = 22


class BondsGrew(Exception):
    """A matrix-product state on trial has become too costly; the run starts again without it."""
