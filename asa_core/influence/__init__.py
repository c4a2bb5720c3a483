"""Influence lines and moving loads.

`line` and `envelope` are what the user holds, and `explain` and `pictures` present them. The
other modules only calculate.
"""
