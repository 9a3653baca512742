"""A scratch PostgreSQL database, the demo on a loopback port, and a client of it."""

import contextlib
import http.client
import json
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
HOST = "127.0.0.1"
ADAPTERS = ("hibernate", "jooq")
POOL = 16  # The demo's connections.
JSON_API = "application/vnd.api+json"
ATOMIC = JSON_API + '; ext="https://jsonapi.org/ext/atomic"'

# So that a run that is stopped still ends its demos and drops its database.
signal.signal(signal.SIGTERM, lambda *_: sys.exit("Stopped"))


class Failure(Exception):
    """A check that did not hold."""


def check(holds, message):
    if not holds:
        raise Failure(message)


def wait_for(condition, what, seconds=15):
    deadline = time.monotonic() + seconds
    while not condition():
        check(time.monotonic() < deadline, f"Waited {seconds} s for {what}")
        time.sleep(0.05)


class Database:
    """The demo's sample store, in a database that is dropped on leaving. PGPORT, PGUSER and PGPASSWORD are heeded."""

    def __init__(self):
        self.name = "linkage_" + uuid.uuid4().hex
        self.port = os.environ.get("PGPORT", "5432")
        self.user = os.environ.get("PGUSER", "postgres")

    def __enter__(self):
        self.sql(f"create database {self.name}", database="postgres")
        self.sql((ROOT / "examples/demo/src/main/resources/dev/linkage/demo/sample.sql").read_text("utf-8"))
        return self

    def __exit__(self, *_):
        self.sql(f"drop database {self.name} with (force)", database="postgres")

    def psql(self, database=None):
        return ["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", "-h", HOST, "-p", self.port, "-U", self.user,
                database or self.name]

    def sql(self, script, database=None):
        """Returns the lines of output, with | between columns."""
        done = subprocess.run(self.psql(database), input=script, capture_output=True, encoding="utf-8")
        check(done.returncode == 0, done.stderr)
        return done.stdout.splitlines()

    def number(self, query):
        return int(self.sql(query)[0])

    def connections(self, condition="true", select="*"):
        """Counts the demos' connections to this database that meet a condition."""
        return self.number(f"select count({select}) from pg_stat_activity where datname = '{self.name}'"
                           f" and application_name = 'demo' and {condition}")

    def await_blocked(self, count):
        wait_for(lambda: self.connections("wait_event_type = 'Lock'") == count, f"{count} blocked connections")

    def cut_connections(self):
        return self.connections(select="pg_terminate_backend(pid)")

    @contextlib.contextmanager
    def locked(self, table):
        """Makes each statement on a table wait."""
        with subprocess.Popen(self.psql(), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as holder:
            print(f"begin; lock table {table}; select 'held';", file=holder.stdin, flush=True)
            check(holder.stdout.readline() == "held\n", f"Could not lock {table}")
            yield


@dataclass
class Answer:
    request: str
    status: int
    headers: http.client.HTTPMessage
    body: bytes
    seconds: float

    def json(self):
        return json.loads(self.body)

    def expect(self, *statuses):
        check(self.status in statuses, f"{self.request[:200]} gave {self.status}, not {statuses}: {self.body[:400]}")
        return self


class Client:
    """One connection, which is kept alive."""

    def __init__(self, port):
        self.connection = http.client.HTTPConnection(HOST, port, timeout=60)

    def send(self, method, path, body=None, headers=None):
        if isinstance(body, dict):
            body = json.dumps(body).encode()
        content = {} if body is None else {"Content-Type": ATOMIC if path == "operations" else JSON_API}
        start = time.perf_counter()
        self.connection.request(method, "/api/" + path, body, content | (headers or {}))
        response = self.connection.getresponse()
        received = response.read()
        return Answer(f"{method} {path}", response.status, response.headers, received, time.perf_counter() - start)

    def get(self, path, headers=None):
        return self.send("GET", path, headers=headers)


class Demo:
    """A writable demo in a heap of 256 MB. It dies if that runs out, so that no check can miss it."""

    def __init__(self, adapter, database, database_port=None, jdbc_options="", user=None):
        self.adapter = adapter
        with socket.socket() as probe:
            probe.bind((HOST, 0))
            self.port = probe.getsockname()[1]
        server = f"{HOST}:{database_port or database.port}"
        url = f"jdbc:postgresql://{server}/{database.name}?ApplicationName=demo{jdbc_options}"
        self.command = [ROOT / "demo", "--adapter", adapter, "--port", str(self.port), "--writable", "--jdbc", url,
                        "--user", user or database.user, "--password", os.environ.get("PGPASSWORD", "")]

    def __enter__(self):
        self.log = tempfile.TemporaryFile("w+", errors="replace")
        options = "-Xmx256m -XX:+ExitOnOutOfMemoryError " + os.environ.get("JAVA_OPTS", "")
        self.process = subprocess.Popen(
            self.command, stdout=self.log, stderr=self.log, env=os.environ | {"JAVA_OPTS": options})
        try:
            wait_for(self.listens, "the demo, which may have to build first", 300)
        except BaseException as failure:
            self.__exit__(type(failure))
            raise
        return self

    def __exit__(self, failure, *_):
        self.process.kill()
        self.process.wait()
        with self.log:
            if failure:
                self.log.seek(0)
                lines = [line[:300].rstrip() for line in self.log if not line.startswith("\t")]
                print("The end of the demo's output:", *lines[-15:], sep="\n  ")

    def listens(self):
        check(self.process.poll() is None, "The demo has stopped")
        with socket.socket() as probe:
            return probe.connect_ex((HOST, self.port)) == 0

    def send(self, method, path, body=None):
        """Sends one request, on a connection of its own."""
        client = Client(self.port)
        with contextlib.closing(client.connection):
            return client.send(method, path, body)

    def get(self, path):
        return self.send("GET", path)

    def live_megabytes(self):
        """Returns the size of the heap after a full collection."""
        histogram = subprocess.check_output(["jcmd", str(self.process.pid), "GC.class_histogram"], text=True)
        return int(histogram.split()[-1]) / 2**20


def resource(kind, attributes, identifier=None):
    return {"data": {"type": kind, "attributes": attributes} | ({"id": str(identifier)} if identifier else {})}


def artist_with_albums(name):
    """Returns atomic operations that write three rows."""
    album = {"type": "albums", "attributes": {"title": name},
             "relationships": {"artist": {"data": {"type": "artists", "lid": "new"}}}}
    artist = {"type": "artists", "lid": "new", "attributes": {"name": name}}
    return {"atomic:operations": [{"op": "add", "data": data} for data in (artist, album, album)]}


def stored_batches(database, prefix):
    """Returns the names that artist_with_albums wrote, having checked that each batch is whole."""
    rows = dict(row.split("|") for row in database.sql(
        "select name, count(album_id) from artist left join album using (artist_id)"
        f" where name like '{prefix}%' group by name"))
    check(set(rows.values()) <= {"2"}, "A batch was written in part")
    return set(rows)
