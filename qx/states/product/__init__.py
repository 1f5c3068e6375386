"""A state that is a product of dense and sparse factors."""
