"""Benchmarks, each with its peers in the same run. They are run by hand, and are not tests."""
