"""A plain web host on loopback, and a browser that can reach nothing else."""

import gzip
import threading
from contextlib import contextmanager
from functools import partial
from http import HTTPStatus
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

SUB_PATH = "/courses/asa/"


class Handler(SimpleHTTPRequestHandler):
    """It is also the browser's proxy, so it refuses the requests of workers as well as pages."""

    def do_GET(self):
        if not self.path.startswith(SUB_PATH):
            return self.do_CONNECT()
        self.path = self.path.removeprefix(SUB_PATH[:-1])
        return super().do_GET()

    def copyfile(self, source, outputfile):
        self.server.sent.append(Path(source.name))
        super().copyfile(source, outputfile)

    def do_CONNECT(self):
        self.send_error(HTTPStatus.FORBIDDEN)

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    request_queue_size = 128

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), partial(Handler, directory=folder))
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.address = self.origin + SUB_PATH
        self.sent = []
        self.asked_elsewhere = []

    def note(self, request):
        if request.url.startswith("http") and not request.url.startswith(f"{self.origin}/"):
            self.asked_elsewhere.append(request.url)

    def megabytes(self):
        """All that has been sent, as a host would compress it."""
        return sum(len(gzip.compress(file.read_bytes(), 6)) for file in self.sent) / 1e6

    def has_sent(self, package):
        return any(path.name.startswith(f"{package}-") for path in self.sent)


@contextmanager
def visit(browser, folder, width=1300, **options):
    """The host, and a page at its front page in a new profile."""
    with Host(folder) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        proxy = {"server": host.origin, "bypass": "127.0.0.1"}
        size = {"width": width, "height": 900}
        try:
            with browser.new_context(proxy=proxy, viewport=size, **options) as context:
                context.set_default_timeout(300_000)
                context.on("request", host.note)
                page = context.new_page()
                page.goto(host.address)
                yield host, page
        finally:
            host.shutdown()
