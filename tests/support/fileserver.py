"""A server of files on loopback that answers range requests, and can ask for a credential."""

import base64
import subprocess
import sys
import threading
import uuid
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlparse


class FileServer:
    """It serves ``folder``, if ``secret`` is in the URL or in the Authorization header.

    It runs in another process, since QGIS holds the GIL while it opens a layer.
    """

    def __init__(self, folder, secret):
        command = [sys.executable, __file__, str(folder), secret]
        self._process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.host = f"127.0.0.1:{int(self._process.stdout.readline())}"
        # A path of its own, since GDAL caches by address and ports are reused.
        self.bucket = uuid.uuid4().hex

    def fail(self, status):
        """Answer every request with this status from now on."""
        print(status, file=self._process.stdin, flush=True)
        self._process.stdout.readline()

    def stop(self):
        self._process.communicate(timeout=30)


class _Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        """Quiet."""

    def do_HEAD(self):
        self.do_GET()

    def do_GET(self):
        server, login = self.server, self.headers.get("Authorization", "")
        if login.startswith("Basic "):
            login = base64.b64decode(login[6:]).decode()
        file = server.folder / Path(urlparse(self.path).path).name
        if server.failing:
            return self._send(server.failing, f"{self.path} {login}".encode())
        if server.secret not in self.path + login:
            return self._send(401, b"", {"WWW-Authenticate": 'Basic realm="files"'})
        if not file.is_file():
            return self._send(404, b"")
        data = file.read_bytes()
        if "Range" not in self.headers:
            return self._send(200, data, {"Accept-Ranges": "bytes"})
        first, last = map(int, self.headers["Range"].removeprefix("bytes=").split("-"))
        part = data[first : last + 1]
        span = f"bytes {first}-{first + len(part) - 1}/{len(data)}"
        return self._send(206, part, {"Content-Range": span})

    def _send(self, status, body, headers=()):
        self.send_response(status)
        for header in {**dict(headers), "Content-Length": str(len(body))}.items():
            self.send_header(*header)
        self.end_headers()
        if self.command == "GET":
            self.wfile.write(body)


def _serve(folder, secret):
    """Print the port, then serve. Each line of input sets the failing status."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
    server.folder, server.secret, server.failing = Path(folder), secret, 0
    threading.Thread(target=server.serve_forever, daemon=True).start()
    print(server.server_port, flush=True)
    for line in sys.stdin:
        server.failing = int(line)
        print(flush=True)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
