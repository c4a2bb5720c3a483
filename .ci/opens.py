"""Check that an installed `asa lab` and `asa demo` start, and serve the course."""

import runpy
import tempfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

servers = runpy.run_path(str(Path(__file__).parents[1] / "tests" / "servers.py"))
fetch = build_opener(ProxyHandler({})).open

with tempfile.TemporaryDirectory() as folder:
    home = Path(folder)
    with servers["served"](home, "lab", home / "course", *servers["QUIET_LAB"]) as address:
        listing = fetch(f"{address}/api/contents?token={servers['TOKEN']}", timeout=120).read()
        assert b"01_arches.ipynb" in listing
    with servers["served"](home, "demo", "--no-browser") as address:
        assert b"widget-view" in fetch(address, timeout=120).read()
print("asa lab and asa demo both open")
