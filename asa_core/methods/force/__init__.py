"""The methods whose unknowns are redundant forces."""
