"""The ipywidgets: explorers, the step player, practice and the problem editor."""
