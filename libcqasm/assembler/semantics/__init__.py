"""What expressions mean: their types, their conversions and their static values."""
