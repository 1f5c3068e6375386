"""The front end for Quark."""
