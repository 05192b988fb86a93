"""One module per algorithm, listed in registry.py."""
