"""Timing several calls fairly."""

import statistics
import time


def medians(runs, rounds, in_a_row=1):
    """Milliseconds for each, taken in turn so that all meet the same machine."""
    times = [[] for _ in runs]
    for _ in range(rounds):
        for run, taken in zip(runs, times):
            for _ in range(in_a_row):
                start = time.perf_counter()
                run()
                taken.append(1000 * (time.perf_counter() - start))
    return list(map(statistics.median, times))
