"""A webhook's receiver, on loopback."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Receiver(ThreadingHTTPServer):
    """Answers with its `statuses` in turn, and then with 204. None is an answer that never comes."""

    def __init__(self, statuses):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url, self.statuses, self.calls = f"http://127.0.0.1:{self.server_port}/in", list(statuses), []
        self.location, self.closing = self.url, threading.Event()

    @property
    def entries(self):
        return [json.loads(body) for body, _ in self.calls]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        self.server.calls.append((self.rfile.read(int(self.headers["content-length"])), dict(self.headers)))
        if (status := self.server.statuses.pop(0) if self.server.statuses else 204) is None:
            self.server.closing.wait(120)
            return
        self.send_response(status)
        self.send_header("Location", self.server.location)
        self.end_headers()

    def log_message(self, *_):
        pass


@contextmanager
def receiving(*statuses):
    with Receiver(statuses) as receiver:
        threading.Thread(target=receiver.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield receiver
        finally:
            receiver.closing.set()
            receiver.shutdown()
