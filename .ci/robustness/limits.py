"""Each default limit, from both sides, and the heap after many different queries."""

import itertools
import random
from concurrent.futures import ThreadPoolExecutor

from harness import Client, check, resource

MIB = 2**20
FIELDS = ("city", "state", "fax", "phone", "email", "title", "country", "address")
QUICK_SECONDS = 5  # Generous: it tells a refusal from a hang on a busy machine.


def path_of(hops):
    return ".".join(["reports-to"] * hops)


def include_tree(hops):
    """Returns paths with this many distinct hops: a binary tree, level by level."""
    names = ("reports-to", "employees-by-reports-to")
    return ",".join(".".join(names[int(bit)] for bit in f"{node:b}"[1:]) for node in range(2, hops + 2))


def filters(count):
    tests = itertools.product(FIELDS, ("eq", "ne", "lt", "le", "gt", "ge", "contains"))
    return "&".join(f"filter[{field}][{operator}]=x" for field, operator in itertools.islice(tests, count))


def artist_with_meta(value):
    return b'{"data":{"type":"artists","attributes":{"name":"x"}},"meta":{"m":' + value + b"}}"


def body_of(size):
    return artist_with_meta(b'"' + b"x" * (size - len(artist_with_meta(b'""'))) + b'"')


def array_of(item, count):
    return b"[" + b",".join([item] * count) + b"]"


def operations(count):
    return {"atomic:operations": [{"op": "add"} | resource("genres", {"name": "x"})] * count}


def get(path):
    return lambda size: ("GET", path(size))


def post(path, body):
    return lambda size: ("POST", path, body(size))


# The name, the request for a size, the largest size that is served, and the status past it.
LIMITS = [
    ("page size", get(lambda n: f"tracks?page[size]={n}"), 1000, 400),
    ("include path", get(lambda n: f"employees?include={path_of(n)}"), 10, 400),
    ("filter path", get(lambda n: f"employees?filter[{path_of(n)}.city]=x"), 10, 400),
    ("sort path", get(lambda n: f"employees?sort={path_of(n)}.city"), 10, 400),
    ("include hops", get(lambda n: f"employees?include={include_tree(n)}"), 50, 400),
    ("filters", get(lambda n: f"employees?{filters(n)}"), 50, 400),
    ("list values", get(lambda n: "tracks?filter[id]=" + ",".join(map(str, range(n)))), 1000, 400),
    ("operations", post("operations", operations), 1000, 400),
    ("body bytes", post("artists", body_of), 10 * MIB, 413),
    ("body tokens", post("artists", lambda n: artist_with_meta(array_of(b"1", n - 18))), 500_000, 413),
    ("nesting", post("artists", lambda n: artist_with_meta(b"[" * (n - 2) + b"]" * (n - 2))), 64, 400),
    # Each of these albums has 100 tracks.
    ("resources", get(lambda n: f"albums?sort=-id&filter[title]=Bulk&include=tracks&page[size]={n}"), 990, 400),
]


def worst_bodies():
    """Yields the bodies within the limits that take the most memory or work, each with the status that it gets."""
    names = [b'"%036d":{}' % i for i in range(160_000)]
    yield "empty objects", "artists", artist_with_meta(array_of(b"{}", 249_000)), 201
    yield "distinct names", "artists", artist_with_meta(b"{" + b",".join(names) + b"}"), 201
    yield "wide strings", "artists", artist_with_meta(array_of('"€123456789012345"'.encode(), 499_000)), 201
    yield "long numbers", "artists", artist_with_meta(array_of(b"0." + b"7" * 990, 10_000)), 201
    yield "unknown fields", "artists", b'{"data":{"type":"artists","attributes":{' + b",".join(names) + b"}}}", 400
    yield "a long value", "artists", resource("artists", {"name": "€" + "x" * (10 * MIB - 100)}), 422
    yield "a long type", "artists", resource("x" * (10 * MIB - 100), {}), 409
    yield "a large exponent", "tracks", b'{"data":{"type":"tracks","attributes":{"unit-price":1e999999999}}}', 422
    absent = [{"type": "tracks", "id": str(10**7 + i)} for i in range(83_000)]
    yield "absent members", "playlists/3/relationships/tracks", {"data": absent}, 404


def run(demo, _database, quick):
    check(len(demo.get("tracks").json()["data"]) == 100, "The default page size is not 100")
    for name, request, limit, status in LIMITS:
        served = demo.send(*request(limit)).expect(200, 201)
        refused = demo.send(*request(limit + 1)).expect(status)
        check(refused.seconds < QUICK_SECONDS, f"The refusal of {name} took {refused.seconds:.1f} s")
        print(f"  {name}: {len(served.body):,} bytes in {served.seconds * 1000:.0f} ms at the limit,"
              f" {status} in {refused.seconds * 1000:.0f} ms past it")
        if name == "resources":
            check(len(served.json()["included"]) == 99_000, "The largest response is not whole")
    for name, path, body, status in worst_bodies():
        answer = demo.send("POST", path, body).expect(status)
        check(answer.seconds < QUICK_SECONDS, f"A body of {name} took {answer.seconds:.1f} s")
        check(len(answer.body) < MIB, f"A body of {name} was answered with {len(answer.body):,} bytes")
        print(f"  a body of {name}: {status} in {answer.seconds * 1000:.0f} ms")


def novel_query(chance):
    """Returns a query whose SQL is almost surely new. One in ten is large."""
    count, depth = (chance.randint(4, 12), 6) if chance.random() < 0.1 else (chance.randint(1, 4), 2)

    def path():
        return ".".join(["reports-to"] * chance.randint(0, depth) + [chance.choice(FIELDS)])

    tests = {f"filter[{path()}][{chance.choice(['eq', 'ne', 'lt', 'ge', 'contains'])}]=x" for _ in range(count)}
    return (f"employees?{'&'.join(sorted(tests))}&sort={path()},-{path()}"
            f"&fields[employees]={','.join(chance.sample(FIELDS, 4))}")


def caches(demo, _database, quick):
    """In the full form, every cache is full by the end of the first round."""
    count = 50 if quick else 1000

    def ask(seed):
        client, chance = Client(demo.port), random.Random(seed)
        for _ in range(count // 2):
            query = novel_query(chance)
            for _ in range(2):  # Only a query that recurs has its plan kept.
                client.get(query).expect(200)
            name = f"name{chance.getrandbits(64)}"
            client.send("POST", f"artists?myOwn{name}=1", resource("artists", {name: 1})).expect(400)

    sizes = [demo.live_megabytes()]
    with ThreadPoolExecutor(2) as threads:
        for seeds in ((1, 2), (3, 4)):
            list(threads.map(ask, seeds))
            sizes.append(demo.live_megabytes())
    print(f"  live heap: {sizes[0]:.0f} MB, then {sizes[1]:.0f} MB and {sizes[2]:.0f} MB"
          f" after each {count:,} new queries and names")
    check(sizes[2] - sizes[1] < 15 and sizes[2] < 128, "The heap keeps growing")
