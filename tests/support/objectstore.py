"""An object store on loopback that serves a folder with range requests, and fails on demand."""

import gc
import re
import threading
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import NamedTuple
from urllib.parse import unquote, urlparse

HANG_UP = -1  # in place of a status: close the connection without an answer


class Request(NamedTuple):
    method: str
    name: str
    start: int  # the first byte that is asked for


class ObjectStore(ThreadingHTTPServer):
    """``failure(request)`` returns the status to fail with, or None to answer."""

    daemon_threads = True
    request_queue_size = 64

    def __init__(self, folder):
        # Collected in the server's thread, a dataset would wait for the lock of a GDAL client.
        gc.collect()
        super().__init__(("127.0.0.1", 0), _Handler)
        self.folder, self.failure = folder, lambda request: None
        self.requests, self.failed = [], []
        # A bucket of its own, since GDAL caches by address and ports are reused.
        self.bucket = uuid.uuid4().hex
        self.url = f"http://127.0.0.1:{self.server_port}/{self.bucket}"
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def handle_error(self, request, client_address):
        """Ignore clients that hang up."""


class _Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        """Log nothing."""

    def do_GET(self):
        server, name = self.server, unquote(urlparse(self.path).path).rpartition("/")[2]
        span = re.fullmatch(r"bytes=(\d+)-(\d+)", self.headers.get("Range", ""))
        request = Request(self.command, name, int(span[1]) if span else 0)
        server.requests.append(request)
        if status := server.failure(request):
            server.failed.append(request)
            if status != HANG_UP:
                self._send(status, b"<Error><Code>Failed</Code><Message>No</Message></Error>")
        elif not (server.folder / name).is_file():
            self._send(404, b"")
        elif span:
            content = (server.folder / name).read_bytes()
            part = content[request.start : int(span[2]) + 1]
            last = request.start + len(part) - 1
            self._send(206, part, f"bytes {request.start}-{last}/{len(content)}")
        else:
            self._send(200, (server.folder / name).read_bytes())

    def do_HEAD(self):
        self.do_GET()

    def _send(self, status, body, content_range=None):
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Accept-Ranges", "bytes")
        if content_range:
            self.send_header("Content-Range", content_range)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)
