"""Check that shell commands which end in `asa lab` or `asa demo` start, and serve the course."""

import runpy
import sys
import tempfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

servers = runpy.run_path(str(Path(__file__).parents[1] / "tests" / "servers.py"))
fetch = build_opener(ProxyHandler({})).open

for command in sys.argv[1:]:
    # exec lets the signal that stops the shell reach the server.
    *before, last = command.split(" && ")
    shell = ["bash", "-c", " && ".join([*before, f'exec {last} "$@"']), "bash"]
    with tempfile.TemporaryDirectory() as folder:
        home = Path(folder)
        if command.endswith("lab"):
            options = [home / "course", *servers["QUIET_LAB"]]
            page = f"/api/contents?token={servers['TOKEN']}"
            expected = b"01_arches.ipynb"
        else:
            options = ["--no-browser"]
            page = "/"
            expected = b"widget-view"
        with servers["running"](home, [*shell, *options]) as address:
            assert expected in fetch(address + page, timeout=120).read()
    print("It opens:", command)
