"""Arches of every shape, with three hinges or fewer."""
