package dev.linkage.jsonapi.contract;

import static dev.linkage.jsonapi.contract.Bodies.many;
import static dev.linkage.jsonapi.contract.Bodies.one;
import static dev.linkage.jsonapi.contract.Bodies.resource;
import static dev.linkage.jsonapi.contract.Bodies.toMany;
import static dev.linkage.jsonapi.contract.Bodies.toOne;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sends random writes, some of which must fail, and keeps in plain collections what the tables should then hold. */
final class RandomWrites {

    private static final String NULL = "null";
    private static final String MISSING = "404";
    private static final Map<String, List<String>> COLUMNS = Map.of(
            "team", List.of("name"),
            "player", List.of("rating", "team_id", "mentor_id"),
            "skill", List.of("label"),
            "locker", List.of("player_id"),
            "award", List.of("player_id"));

    private final Database database;
    private final Client client;
    private final Random random;

    /** The text of each value, by table, id and column. */
    private final Map<String, Map<String, Map<String, String>>> tables;

    /** Each player's id with that of a skill. */
    private final Set<List<String>> skills;

    /** The statuses of all that is wrong with the present request. */
    private final Set<Integer> faults = new HashSet<>();

    private Response response;

    RandomWrites(League league, Random random) {
        this.database = league.database();
        this.client = league.client(builder -> builder.replaceToManys(true));
        this.random = random;
        this.tables = storedTables();
        this.skills = storedSkills();
    }

    /** Makes one write, checks its status and the tables, and returns the status. */
    int step(String description) {
        faults.clear();
        Runnable effect = switch (random.nextInt(10)) {
            case 0 -> createTeam();
            case 1 -> createPlayer();
            case 2 -> createSkill();
            case 3 -> updatePlayer();
            case 4 -> delete();
            case 5 -> changePlayersOfTeam();
            case 6 -> changeLocker();
            case 7 -> moveAward();
            default -> changeSkills();
        };
        if (faults.isEmpty()) {
            assertThat(response.status()).as("%s: %s", description, response).isBetween(200, 204);
            effect.run();
        } else {
            assertThat(response.status()).as("%s: %s", description, response).isIn(faults);
        }
        assertThat(storedTables()).as("%s: %s", description, response).isEqualTo(tables);
        assertThat(storedSkills()).as("%s: %s", description, response).isEqualTo(skills);
        return response.status();
    }

    private Runnable createTeam() {
        String name = "Team " + random.nextInt(8);
        List<String> players = some("player");
        failIf(refers("team", "name", name), 409);
        response = client.post(
                "teams",
                resource("teams", null, "'name': '" + name + "'", toMany("players", "players", players.toArray())));
        return () -> {
            set("team", response.id(), "name", name);
            players.forEach(player -> set("player", player, "team_id", response.id()));
        };
    }

    private Runnable createPlayer() {
        String rating = rating();
        String team = anyOrNull("team");
        List<String> learned = some("skill");
        response = client.post(
                "players",
                resource(
                        "players",
                        null,
                        "'name': 'New', 'rating': " + rating,
                        toOne("team", "teams", team),
                        toMany("skills", "skills", learned.toArray())));
        return () -> {
            set("player", response.id(), "rating", rating);
            set("player", response.id(), "team_id", team);
            set("player", response.id(), "mentor_id", null);
            learned.forEach(skill -> skills.add(List.of(response.id(), skill)));
        };
    }

    private Runnable createSkill() {
        String id = "skill" + random.nextInt(8);
        String label = "x".repeat(27 + random.nextInt(5));
        failIf(tables.get("skill").containsKey(id), 409);
        failIf(label.length() > 30, 422);
        response = client.post("skills", resource("skills", id, "'label': '" + label + "'"));
        return () -> set("skill", id, "label", label);
    }

    private Runnable updatePlayer() {
        String id = any("player");
        String rating = rating();
        String chosen = anyOrNull("player");
        // MariaDB can't delete a row that refers to itself.
        String mentor = id.equals(chosen) ? null : chosen;
        List<String> learned = some("skill");
        response = client.patch(
                "players/" + id,
                resource(
                        "players",
                        id,
                        "'rating': " + rating,
                        toOne("mentor", "players", mentor),
                        toMany("skills", "skills", learned.toArray())));
        return () -> {
            set("player", id, "rating", rating);
            set("player", id, "mentor_id", mentor);
            skills.removeIf(pair -> pair.get(0).equals(id));
            learned.forEach(skill -> skills.add(List.of(id, skill)));
        };
    }

    private Runnable delete() {
        String table = List.of("team", "player", "player", "skill").get(random.nextInt(4));
        String id = any(table);
        failIf(table.equals("team") && refers("player", "team_id", id), 409);
        failIf(
                table.equals("player")
                        && (refers("player", "mentor_id", id)
                                || refers("locker", "player_id", id)
                                || refers("award", "player_id", id)),
                409);
        response = client.delete(table + "s/" + Client.encode(id));
        return () -> {
            tables.get(table).remove(id);
            skills.removeIf(pair -> !table.equals("team")
                    && pair.get(table.equals("player") ? 0 : 1).equals(id));
        };
    }

    private Runnable changePlayersOfTeam() {
        String team = any("team");
        return changeMembers("teams/" + team + "/relationships/players", "player", (player, linked) -> {
            if (linked || tables.get("player").get(player).get("team_id").equals(team)) {
                set("player", player, "team_id", linked ? team : null);
            }
        });
    }

    private Runnable changeSkills() {
        boolean ofPlayer = random.nextBoolean();
        String owner = any(ofPlayer ? "player" : "skill");
        String path = (ofPlayer ? "players/%/relationships/skills" : "skills/%/relationships/players")
                .replace("%", Client.encode(owner));
        return changeMembers(path, ofPlayer ? "skill" : "player", (member, linked) -> {
            List<String> pair = ofPlayer ? List.of(owner, member) : List.of(member, owner);
            if (linked) {
                skills.add(pair);
            } else {
                skills.remove(pair);
            }
        });
    }

    private Runnable changeMembers(String path, String table, BiConsumer<String, Boolean> link) {
        int verb = random.nextInt(3);
        List<String> members = verb == 0 ? existing(table) : some(table);
        String body = many(table + "s", members.toArray());
        if (verb == 0) {
            response = client.delete(path, body);
            return () -> members.forEach(member -> link.accept(member, false));
        }
        if (verb == 1) {
            response = client.post(path, body);
            return () -> members.forEach(member -> link.accept(member, true));
        }
        response = client.patch(path, body);
        return () -> tables.get(table).keySet().forEach(member -> link.accept(member, members.contains(member)));
    }

    private Runnable changeLocker() {
        String player = any("player");
        String locker = anyOrNull("locker");
        response = client.patch("players/" + player + "/relationships/locker", one("lockers", locker));
        return () -> {
            tables.get("locker").values().forEach(row -> row.replace("player_id", player, NULL));
            if (locker != null) {
                set("locker", locker, "player_id", player);
            }
        };
    }

    private Runnable moveAward() {
        String award = any("award");
        String player = anyOrNull("player");
        failIf(player == null, 422);
        response = client.patch("awards/" + award + "/relationships/player", one("players", player));
        return () -> set("award", award, "player_id", player);
    }

    /** Only the database knows that a rating can't be negative. */
    private String rating() {
        int rating = random.nextInt(12) - 2;
        failIf(rating < 0, 422);
        return String.valueOf(rating);
    }

    private String any(String table) {
        List<String> ids = List.copyOf(tables.get(table).keySet());
        boolean missing = ids.isEmpty() || random.nextInt(15) == 0;
        failIf(missing, 404);
        return missing ? MISSING : ids.get(random.nextInt(ids.size()));
    }

    private String anyOrNull(String table) {
        return random.nextInt(4) == 0 ? null : any(table);
    }

    private List<String> some(String table) {
        return Stream.generate(() -> any(table))
                .limit(random.nextInt(4))
                .distinct()
                .toList();
    }

    private List<String> existing(String table) {
        return tables.get(table).keySet().stream()
                .filter(id -> random.nextInt(3) == 0)
                .toList();
    }

    private boolean refers(String table, String column, String value) {
        return tables.get(table).values().stream()
                .anyMatch(row -> row.get(column).equals(value));
    }

    private void failIf(boolean wrong, int status) {
        if (wrong) {
            faults.add(status);
        }
    }

    private void set(String table, String id, String column, String value) {
        tables.get(table).computeIfAbsent(id, added -> new TreeMap<>()).put(column, String.valueOf(value));
    }

    private Map<String, Map<String, Map<String, String>>> storedTables() {
        Map<String, Map<String, Map<String, String>>> stored = new TreeMap<>();
        COLUMNS.forEach((table, columns) -> {
            // Shorter ids first: the order is then the same whichever numbers the database generates.
            Map<String, Map<String, String>> rows =
                    new TreeMap<>(Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()));
            for (String line : database.query("select id, " + String.join(", ", columns) + " from " + table)) {
                String[] values = line.split("\\|", -1);
                Map<String, String> row = new TreeMap<>();
                IntStream.range(0, columns.size()).forEach(i -> row.put(columns.get(i), values[i + 1]));
                rows.put(values[0], row);
            }
            stored.put(table, rows);
        });
        return stored;
    }

    private Set<List<String>> storedSkills() {
        return database.query("select player_id, skill_id from player_skill").stream()
                .map(line -> List.of(line.split("\\|", -1)))
                .collect(Collectors.toCollection(HashSet::new));
    }
}
