"""The methods whose unknowns are joint rotations and sways."""
