"""The demo behind a real PgBouncer in transaction mode, where each transaction may get another of the server's sessions."""

import contextlib
import os
import shutil
import socket
import subprocess
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from harness import HOST, Database, Demo, check, resource, wait_for

# Row security makes the level visible: tracks exist only in a snapshot, and an artist can be changed only at the role's own level.
POLICIES = """
    create role {role} login;
    alter role {role} set default_transaction_isolation = '{usual}';
    grant all on all tables in schema public to {role};
    alter table track enable row level security;
    create policy snapshot on track using (current_setting('transaction_isolation') = 'repeatable read');
    alter table artist enable row level security;
    create policy usual on artist using (true) with check (current_setting('transaction_isolation') = '{usual}');
"""

SETTINGS = """
[databases]
* = host={host} port={server}
[pgbouncer]
listen_addr = {host}
listen_port = {port}
unix_socket_dir =
auth_type = trust
auth_file = {folder}/users
pool_mode = transaction
default_pool_size = 3
server_round_robin = 1
ignore_startup_parameters = extra_float_digits
"""


@contextlib.contextmanager
def pgbouncer(database, role):
    program = shutil.which("pgbouncer", path=os.environ["PATH"] + ":/usr/sbin")
    check(program, "Install pgbouncer")
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o755)
        Path(folder, "users").write_text(f'"{role}" ""\n')
        Path(folder, "ini").write_text(SETTINGS.format(host=HOST, server=database.port, port=port, folder=folder))
        # It refuses to run as root.
        process = subprocess.Popen([program, "-q", *(["-u", "nobody"] if os.geteuid() == 0 else []), f"{folder}/ini"])
        try:
            wait_for(lambda: listens(port), "PgBouncer")
            yield port
        finally:
            process.kill()
            process.wait()


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


def one_round(demo, number, writer):
    album = demo.get("albums/1?include=tracks").expect(200).json()
    check(album["data"]["relationships"]["tracks"]["data"], "A read of several statements had no snapshot")
    with writer:
        demo.send("PATCH", "artists/1", resource("artists", {"name": f"Round {number}"}, 1)).expect(200)


def levels_of_others(database, role, port):
    psql = ["psql", "-XqAt", "-h", HOST, "-p", str(port), "-U", role, database.name]
    return set(subprocess.check_output(psql, input="show transaction_isolation;\n" * 50, text=True).splitlines())


def run(other, _, quick):
    rounds = 100 if quick else 1000
    for usual in ("read committed", "repeatable read"):
        with contextlib.ExitStack() as stack:
            database = Database()
            role = database.name
            stack.callback(database.sql, f"drop role if exists {role}", "postgres")
            stack.enter_context(database).sql(POLICIES.format(role=role, usual=usual))
            port = stack.enter_context(pgbouncer(database, role))
            # Before PgBouncer 1.21, a named statement is lost with its session.
            demo = stack.enter_context(Demo(other.adapter, database, port, "&prepareThreshold=0", role))
            # At repeatable read, the second of two writes to one row is a conflict.
            writer = threading.Lock() if usual == "repeatable read" else contextlib.nullcontext()
            with ThreadPoolExecutor(8) as pool:
                pending = [pool.submit(one_round, demo, number, writer) for number in range(rounds)]
                seen = levels_of_others(database, role, port)
                for each in pending:
                    each.result()
            seen |= levels_of_others(database, role, port)
            check(seen == {usual}, f"Other clients of the pooler got {seen}, not {usual}")
        print(f"  {rounds} reads and writes had their own level, and other clients kept {usual}")
