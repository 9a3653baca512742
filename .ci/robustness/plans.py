"""The plans that PostgreSQL makes for the demo's own statements. Needs a superuser, for auto_explain."""

import contextlib
import re
import select
import socket
import socketserver
import threading
from urllib.parse import quote

from harness import HOST, Demo


@contextlib.contextmanager
def relay(database, heard):
    """Yields a loopback port that leads to the database, and adds all that the database says to heard."""

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            with socket.create_connection((HOST, database.port)) as server, contextlib.suppress(ConnectionError):
                while data := (source := select.select([server, self.request], [], [])[0][0]).recv(65536):
                    if source is server:
                        heard.extend(data)
                    (self.request if source is server else server).sendall(data)

    with socketserver.ThreadingTCPServer((HOST, 0), Relay) as listener:
        threading.Thread(target=listener.serve_forever).start()
        try:
            yield listener.server_address[1]
        finally:
            listener.shutdown()


def print_plans(adapter, database, paths):
    """Takes paths by their titles. auto_explain sends each plan to the demo as a notice, which is read on its way."""
    settings = ["session_preload_libraries=auto_explain", "auto_explain.log_min_duration=0",
                "auto_explain.log_analyze=on", "auto_explain.log_level=notice"]
    options = "&sslmode=disable&options=" + quote(" ".join("-c " + setting for setting in settings))
    heard = bytearray()
    with relay(database, heard) as port, Demo(adapter, database, port, options) as demo:
        for title, path in paths.items():
            for _ in range(20):  # A statement that is run often is prepared, and may get another plan.
                heard.clear()
                demo.get(path).expect(200)
            print(f"\n{adapter}, {title}")
            for plan in re.findall(b"plan:\n([^\0]*)", heard):
                print(re.sub(r" +\(cost=.*?\)", "", plan.decode()))
