"""Made from `grammar/` by `scripts/regenerate.py`."""
