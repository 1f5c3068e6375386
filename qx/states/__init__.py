"""Ways of holding a quantum state."""
