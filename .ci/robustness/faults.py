"""Lost connections, an exhausted pool, clients that leave, and statements that take too long."""

import itertools
import json
import socket
import struct
import time
from concurrent.futures import ThreadPoolExecutor

from harness import HOST, JSON_API, POOL, Client, artist_with_albums, check, resource, stored_batches, wait_for


def check_no_leak(demo, database):
    """The whole pool can be in use at once only if no connection was kept."""
    wait_for(lambda: database.connections("state <> 'idle'") == 0, "every transaction to end")
    with ThreadPoolExecutor(POOL) as threads, database.locked("genre"):
        answers = threads.map(demo.get, ["genres/1"] * POOL)
        database.await_blocked(POOL)
    for answer in answers:
        answer.expect(200)


def unavailable(answer):
    check(answer.expect(503).headers["Retry-After"], "A 503 has no Retry-After")
    return answer


def recover(demo, database):
    """Returns the seconds until a read succeeds again."""
    start = time.monotonic()
    wait_for(lambda: demo.get("genres/1").expect(200, 503).status == 200, "recovery")
    seconds = time.monotonic() - start
    time.sleep(0.6)  # The pool trusts a connection that was in use within the last half second.
    check_no_leak(demo, database)
    return seconds


def cut_midway(demo, database):
    """Each request has dealt with an artist, and is waiting for the albums."""
    with ThreadPoolExecutor(2) as threads, database.locked("album"):
        answers = [threads.submit(demo.send, "POST", "operations", artist_with_albums("cut")),
                   threads.submit(demo.get, "artists/1?include=albums")]
        database.await_blocked(2)
        database.cut_connections()
        for answer in answers:
            unavailable(answer.result())
    check(not stored_batches(database, "cut"), "A write that was cut is stored")
    print(f"  cut within a write and a read: 503, nothing written, serving after {recover(demo, database):.2f} s")


def cut_at_random(demo, database, seconds):
    deadline = time.monotonic() + seconds

    def work(number):
        client, statuses = Client(demo.port), {}
        for serial in itertools.takewhile(lambda _: time.monotonic() < deadline, itertools.count()):
            name = f"storm {number}-{serial}"
            statuses[name] = client.send("POST", "operations", artist_with_albums(name)).expect(200, 503).status
            client.get("albums/10?include=tracks,artist").expect(200, 503)
            client.get("genres/1").expect(200, 503)
        return statuses

    cuts = 0
    with ThreadPoolExecutor(8) as threads:
        results = threads.map(work, range(8))
        while time.monotonic() < deadline:
            cuts += database.cut_connections()
            time.sleep(0.25)
        statuses = {name: status for result in results for name, status in result.items()}
    acknowledged = {name for name, status in statuses.items() if status == 200}
    stored = stored_batches(database, "storm ")
    check(acknowledged <= stored, "An acknowledged write is missing")
    print(f"  {cuts} connections cut in {seconds} s: {len(acknowledged):,} batches acknowledged and stored,"
          f" {len(statuses) - len(acknowledged)} got 503 ({len(stored - acknowledged)} of them committed), none in part,"
          f" serving after {recover(demo, database):.2f} s")


def exhaust_pool(demo, database):
    with ThreadPoolExecutor(POOL + 1) as threads, database.locked("genre"):
        holders = threads.map(demo.get, ["genres/1"] * POOL)
        database.await_blocked(POOL)
        write = threads.submit(demo.send, "POST", "operations", artist_with_albums("starved"))
        read = unavailable(demo.get("artists/1"))
        unavailable(write.result())
    for answer in holders:
        answer.expect(200)
    check(not stored_batches(database, "starved"), "A write that was refused is stored")
    print(f"  pool exhausted: 503 after {read.seconds:.1f} s, serving after {recover(demo, database):.2f} s")


def drop_clients(demo, database, count):
    for _ in range(count):
        with socket.create_connection((HOST, demo.port), timeout=30) as reader:
            reader.sendall(b"GET /api/albums?include=tracks&page[size]=200 HTTP/1.1\r\nHost: localhost\r\n\r\n")
            check(reader.recv(4096).startswith(b"HTTP/1.1 200"), "A large response did not begin")
            reader.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        # What arrives of this body is a whole document, but less than was announced.
        body = json.dumps(resource("artists", {"name": "dropped"}))
        with socket.create_connection((HOST, demo.port), timeout=30) as writer:
            writer.sendall(f"POST /api/artists HTTP/1.1\r\nHost: localhost\r\nContent-Type: {JSON_API}\r\n"
                           f"Content-Length: {len(body) + 1}\r\n\r\n{body}".encode())
    recover(demo, database)
    check(database.number("select count(*) from artist where name = 'dropped'") == 0, "Half a request was stored")
    print(f"  {count} clients dropped mid-response and {count} mid-request: nothing written, no leak")


def run(demo, database, quick):
    cut_midway(demo, database)
    cut_at_random(demo, database, 2 if quick else 15)
    exhaust_pool(demo, database)
    drop_clients(demo, database, 1 if quick else 20)


def timeout(demo, database, _quick):
    with ThreadPoolExecutor(1) as threads, database.locked("album"):
        write = threads.submit(demo.send, "POST", "operations", artist_with_albums("late"))
        answers = [unavailable(demo.get("albums/1")), unavailable(write.result())]
    check(all(29 < answer.seconds < 35 for answer in answers), "A statement did not get its 30 s")
    check(not stored_batches(database, "late"), "A write that timed out is stored")
    check_no_leak(demo, database)
    print(f"  a read got 503 after {answers[0].seconds:.1f} s, and a write after {answers[1].seconds:.1f} s")
