"""Two instances on one database, under clients that turn from one to the other with each request."""

import itertools
import random
import time
from concurrent.futures import ThreadPoolExecutor

from faults import check_no_leak
from harness import Client, artist_with_albums, check, resource, stored_batches

CLIENTS = 64
COUNTERS = range(1, 9)  # The tracks whose lengths all clients add to.
WALK = "tracks?filter[album]=10&sort=-composer,name&page[size]=30"


class Visitor:
    """One client. It remembers each write that was acknowledged."""

    def __init__(self, number, demos, walk):
        self.chance = random.Random(number)
        self.names = (f"{number}-{serial}" for serial in itertools.count())
        self.clients = itertools.cycle([Client(demo.port) for demo in demos])
        self.expected_walk = walk
        self.seconds, self.artists, self.batches, self.members = [], set(), set(), set()
        self.increments = self.writes = 0

    def send(self, method, path, body=None, headers=None):
        answer = next(self.clients).send(method, path, body, headers)
        self.seconds.append(answer.seconds)
        self.writes += method != "GET" and answer.status < 300
        return answer

    def visit(self, deadline):
        steps = [self.browse] * 4 + [self.walk, self.edit, self.increment, self.batch, self.link]
        while time.monotonic() < deadline:
            self.chance.choice(steps)()

    def browse(self):
        self.send("GET", f"tracks/{self.chance.randint(1, 100_000)}?include=album.artist,genre").expect(200)

    def walk(self):
        ids, link = [], WALK
        while link:
            page = self.send("GET", link.split("/api/")[-1]).expect(200).json()
            ids += [track["id"] for track in page["data"]]
            link = page["links"]["next"]
        check(ids == self.expected_walk, "Cursors across instances gave other rows than the database's order")

    def edit(self):
        name = "edited " + next(self.names)
        artist = self.send("POST", "artists", resource("artists", {"name": "new"})).expect(201).json()["data"]["id"]
        path, change = f"artists/{artist}", resource("artists", {"name": name}, artist)
        tag = self.send("GET", path).expect(200).headers["ETag"]
        self.send("GET", path, headers={"If-None-Match": tag}).expect(304)
        self.send("PATCH", path, change, {"If-Match": tag}).expect(200)
        self.send("DELETE", path, headers={"If-Match": tag}).expect(412)
        self.artists.add(f"{artist}|{name}")

    def increment(self):
        track = self.chance.choice(COUNTERS)
        read = self.send("GET", f"tracks/{track}").expect(200)
        change = resource("tracks", {"milliseconds": read.json()["data"]["attributes"]["milliseconds"] + 1}, track)
        answer = self.send("PATCH", f"tracks/{track}", change, {"If-Match": read.headers["ETag"]})
        self.increments += answer.expect(200, 412).status == 200

    def batch(self):
        name = "batch " + next(self.names)
        self.send("POST", "operations", artist_with_albums(name)).expect(200)
        self.batches.add(name)

    def link(self):
        track = str(self.chance.randint(100, 2000))
        self.send("POST", "playlists/3/relationships/tracks", {"data": [{"type": "tracks", "id": track}]}).expect(204)
        self.members.add(track)


def run(demos, database, quick):
    duration = 3 if quick else 60
    total = f"select sum(milliseconds) from track where track_id <= {COUNTERS[-1]}"
    before = database.number(total)
    walk = database.sql("select track_id from track where album_id = 10 order by composer desc, name, track_id")
    visitors = [Visitor(number, demos, walk) for number in range(CLIENTS)]
    # A cold instance holds its connections for longer than the others will wait for one.
    visitors[0].visit(time.monotonic() + 2)
    visitors[0].seconds.clear()
    start = time.monotonic()
    with ThreadPoolExecutor(CLIENTS) as threads:
        list(threads.map(lambda visitor: visitor.visit(start + duration), visitors))
    elapsed = time.monotonic() - start

    def union(name):
        return set().union(*(getattr(visitor, name) for visitor in visitors))

    check(set(database.sql("select artist_id, name from artist where name like 'edited %'")) == union("artists"),
          "The artists differ from those acknowledged")
    check(stored_batches(database, "batch ") == union("batches"), "The batches differ from those acknowledged")
    check(set(database.sql("select track_id from playlist_track where playlist_id = 3")) == union("members"),
          "The playlist's members differ from those acknowledged")
    check(database.number(total) - before == sum(visitor.increments for visitor in visitors), "An update was lost")
    for demo in demos:
        check_no_leak(demo, database)
    seconds = sorted(each for visitor in visitors for each in visitor.seconds)
    print(f"  {len(seconds):,} requests in {elapsed:.0f} s, median {seconds[len(seconds) // 2] * 1000:.0f} ms,"
          f" 99th percentile {seconds[len(seconds) * 99 // 100] * 1000:.0f} ms; no 5xx and no leak;"
          f" all {sum(visitor.writes for visitor in visitors):,} acknowledged writes are stored")
