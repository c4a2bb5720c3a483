"""A real JupyterLab or Voilà on loopback, and a real browser to drive it."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

TOKEN = "asa-tests"
QUIET_LAB = (
    "--no-browser",
    "--ip=127.0.0.1",
    "--expose-app-in-browser",
    f"--IdentityProvider.token={TOKEN}",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--LabApp.news_url=",
)


def chromium_path():
    names = (os.environ.get("ASA_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    flags = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=flags)
        yield browser
        browser.close()


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def fresh_profile(home):
    """The variables for a new Jupyter profile, in which nothing is trusted."""
    settings = home / "config" / "lab" / "user-settings" / "@jupyterlab"
    for plugin, text in (
        ("notebook-extension/tracker", '{"windowingMode": "none"}'),
        ("apputils-extension/notification", '{"fetchNews": "false"}'),
    ):
        (settings / plugin).parent.mkdir(parents=True, exist_ok=True)
        (settings / f"{plugin}.jupyterlab-settings").write_text(text)
    return {
        f"JUPYTER_{kind.upper()}_DIR": str(home / kind) for kind in ("config", "data", "runtime")
    }


def served(home, *arguments):
    """Run `asa lab` or `asa demo`."""
    return running(home, [sys.executable, "-m", "asa_core", *arguments])


@contextmanager
def running(home, command):
    """Run a command that starts a server, with a fresh profile, and give its address."""
    port = free_port()
    profile = fresh_profile(home)
    command = [*map(str, command), f"--port={port}"]
    with (home / "server.log").open("wb") as log:
        server = subprocess.Popen(command, stdout=log, stderr=log, env=os.environ | profile)
        try:
            _wait_for(server, port, home / "server.log")
            yield f"http://127.0.0.1:{port}"
        finally:
            server.terminate()
            server.wait(60)


def _wait_for(server, port, log):
    for _ in range(3000):
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        if server.poll() is not None:
            break
        time.sleep(0.2)
    raise RuntimeError(f"The server did not start:\n{log.read_text(errors='replace')}")


@contextmanager
def new_page(browser, address, width=1300, height=900, **options):
    """A page that can reach its own server and nothing else, as in a hall with no network."""
    page = browser.new_page(viewport={"width": width, "height": height}, **options)
    page.set_default_timeout(120_000)
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    try:
        yield page
    finally:
        page.close()


@contextmanager
def open_notebook(browser, address, name, **screen):
    with new_page(browser, address, **screen) as page:
        page.goto(f"{address}/lab/workspaces/{name}/tree/{name}.ipynb?reset&token={TOKEN}")
        wait_for_kernel(page)
        yield page
        page.evaluate(f"{_SESSION}.shutdown()")


_SESSION = "window.jupyterapp.shell.currentWidget.sessionContext"


def wait_for_kernel(page):
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.context?.isReady && "
        f"{_SESSION}.session?.kernel?.status == 'idle'"
    )


def restart_kernel(page):
    page.evaluate(f"{_SESSION}.restartKernel()")
    wait_for_kernel(page)


def write_notebook(path, *cells):
    import nbformat

    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    cells = list(map(nbformat.v4.new_code_cell, cells))
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=kernel), path)


def run_all(page):
    page.evaluate("window.jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")


def slider(scope, label):
    return scope.locator(
        ".widget-hslider", has=scope.page.locator(f"label:text-matches('^{label}')")
    ).first


def set_slider(scope, label, value):
    """Type into the slider's readout, as a user may."""
    readout = slider(scope, label).locator(".widget-readout")
    readout.fill(str(value))
    readout.press("Enter")
