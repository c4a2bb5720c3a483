"""The workbench, and its views: explorers, the step player, practice and the problem editor."""
