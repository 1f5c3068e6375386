"""The front end for QLang."""
