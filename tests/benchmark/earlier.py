"""This checkout beside an earlier commit: `python -m tests.benchmark.earlier COMMIT`.

Each version has a process of its own, and the two take turns, so that drift cancels in the ratio.
"""

import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
ROUNDS = 61
HAND = ("moment-distribution", "kani", "slope-deflection", "stiffness", "flexibility", "least-work")
TASKS = {
    f"direct, {storeys} × {bays}, {words}": (f"with_asa({storeys}, {bays}, {stretchy})", calls)
    for storeys, bays, calls in ((1, 1, 30), (10, 5, 4), (30, 10, 1))
    for stretchy, words in ((True, "with EA"), (False, "inextensible"))
} | {
    f"{method}, 5 × 3, as HTML": (
        f"asa.solve(asa_problem(5, 3, False), {method!r})._repr_html_()",
        1,
    )
    for method in HAND
}
WORKER = """
import runpy, sys, time
sys.path.insert(0, sys.argv[1])
names = runpy.run_path(sys.argv[2])
assert names["asa"].__file__.startswith(sys.argv[1])
for request in sys.stdin:
    calls, source = request.split(" ", 1)
    task = compile(source, "task", "eval")
    start = time.process_time()
    for _ in range(int(calls)):
        eval(task, names)
    print((time.process_time() - start) / int(calls), flush=True)
"""


def worker(folder):
    return subprocess.Popen(
        [sys.executable, "-c", WORKER, str(folder), str(Path(__file__).with_name("peers.py"))],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONHASHSEED": "1"},
    )


def milliseconds(process, source, calls):
    print(calls, source, file=process.stdin, flush=True)
    return 1000 * float(process.stdout.readline())


def unpack(commit, folder):
    """Put the package, as it was at a commit, into a folder."""
    archive = subprocess.check_output(["git", "archive", commit, "asa_core"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")


def main(commit):
    if hasattr(os, "sched_setaffinity"):  # two cores of one machine can differ in speed
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    print("| Task | Then, ms | Now, ms | Now ÷ then |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        unpack(commit, folder)
        with worker(folder) as earlier, worker(ROOT) as present:
            for name, task in TASKS.items():
                pairs = [
                    (milliseconds(earlier, *task), milliseconds(present, *task))
                    for _ in range(ROUNDS + 1)
                ][1:]
                then, now = map(statistics.median, zip(*pairs))
                ratio = statistics.median(b / a for a, b in pairs)
                print(f"| {name} | {then:.3g} | {now:.3g} | {ratio:.2f} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
