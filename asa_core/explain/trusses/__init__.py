"""Determinate trusses, by statics."""
