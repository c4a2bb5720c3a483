"""The hand calculations. Each writes lines, and holds no sentence or picture."""
