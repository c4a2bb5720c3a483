"""Marking, diagnosis, and seeded practice problems."""
