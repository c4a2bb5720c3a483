"""Handouts: reports and worksheets."""
