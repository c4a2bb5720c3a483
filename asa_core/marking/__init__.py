"""Marking a student's figures, and finding where they went wrong."""
