"""A package, so that mypy can tell its run.py from that of the mutation check."""
