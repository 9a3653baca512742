package dev.linkage.jsonapi.contract;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;

/** Makes random read requests over every route and parameter. Some name what doesn't exist, or may be hidden. */
final class RandomReads {

    private record Relationship(String name, String target, boolean toMany) {}

    private record Path(String prefix, String type) {}

    private static final List<String> TYPES = List.of("teams", "players", "players", "skills", "lockers", "awards");
    private static final Map<String, List<Relationship>> RELATIONSHIPS = Map.of(
            "teams", List.of(new Relationship("players", "players", true)),
            "skills", List.of(new Relationship("players", "players", true)),
            "lockers", List.of(new Relationship("player", "players", false)),
            "awards", List.of(new Relationship("player", "players", false)),
            "players",
                    List.of(
                            new Relationship("team", "teams", false),
                            new Relationship("mentor", "players", false),
                            new Relationship("locker", "lockers", false),
                            new Relationship("players-by-mentor", "players", true),
                            new Relationship("skills", "skills", true),
                            new Relationship("awards", "awards", true)));
    private static final Map<String, List<String>> ATTRIBUTES = Map.of(
            "teams", List.of("name", "id"),
            "skills", List.of("label", "id"),
            "lockers", List.of("code", "id"),
            "awards", List.of("title", "id"),
            "players", List.of("name", "name", "name", "rating", "rating", "id", "id", "salary", "salry"));

    private final Random random;

    RandomReads(Random random) {
        this.random = random;
    }

    String next() {
        String type = pick(TYPES);
        String resource = type + "/"
                + (type.equals("skills")
                        ? pick(List.of("pass", "dive", "hidden50"))
                        : pick(List.of(1, 1, 1, 2, 3, 7, 50)));
        Relationship relationship = pick(RELATIONSHIPS.get(type));
        String related = resource + "/" + relationship.name() + "?";
        return switch (random.nextInt(8)) {
            case 0 -> resource;
            case 1 -> resource + "?" + include(type);
            case 2 -> resource + "/relationships/" + relationship.name();
            case 3 ->
                related + (relationship.toMany() ? collection(relationship.target()) : include(relationship.target()));
            default -> type + "?" + collection(type);
        };
    }

    /** Returns a request with an expression, a sort by a count, or a narrowed include. */
    String nextQuestion() {
        String type = pick(TYPES);
        StringJoiner query = new StringJoiner("&", type + "?", "")
                .add("page[total]=true")
                .add("page[size]=" + (2 + random.nextInt(3)));
        if (random.nextBoolean()) {
            query.add("filter=" + expression(type, 2));
        }
        if (random.nextInt(3) == 0) {
            query.add("sort=" + pick(List.of("", "-")) + count(type));
        }
        Path members = toMany(type);
        if (random.nextInt(4) > 0) {
            query.add("include=" + members.prefix());
            query.add("page[" + members.prefix() + "][size]=" + (1 + random.nextInt(2)));
            query.add("sort[" + members.prefix() + "]=" + pick(List.of("", "-"))
                    + (random.nextBoolean() ? count(members.type()) : pick(ATTRIBUTES.get(members.type()))));
        } else if (members.prefix().contains(".")) {
            query.add(
                    "include=" + members.prefix().substring(0, members.prefix().lastIndexOf('.')));
        }
        query.add("page[" + members.prefix() + "][total]=true");
        if (random.nextBoolean()) {
            query.add("filter[" + members.prefix() + "][only]=" + expression(members.type(), 1));
        }
        return query.toString();
    }

    private String expression(String type, int depth) {
        Path path = walk(type, random.nextInt(2), true);
        Path members = toMany(type);
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> count(type) + pick(List.of(">0", "==0", ">=2", "!=1", "=null=true"));
            case 1, 2 ->
                path.prefix()
                        + ATTRIBUTES.get(path.type()).get(0)
                        + pick(List.of("==A*", "!=Ada", "=out=(Bo,Cup)", "<D"));
            case 3 -> "!(" + expression(type, depth - 1) + ")";
            case 4 -> "(" + expression(type, depth - 1) + pick(List.of(",", ";")) + expression(type, depth - 1) + ")";
            default ->
                members.prefix() + pick(List.of("=any=(", "=none=(")) + expression(members.type(), depth - 1) + ")";
        };
    }

    private String count(String type) {
        return toMany(type).prefix() + ":count";
    }

    /** Returns a path through to-ones to a to-many, with no dot at its end. */
    private Path toMany(String type) {
        Path owner = walk(type, random.nextInt(3), false);
        Relationship last = pick(RELATIONSHIPS.get(owner.type()));
        return last.toMany() ? new Path(owner.prefix() + last.name(), last.target()) : toMany(type);
    }

    private String collection(String type) {
        StringJoiner query = new StringJoiner("&").add("page[total]=true").add("page[size]=" + (1 + random.nextInt(3)));
        if (random.nextBoolean()) {
            query.add(filter(type));
        }
        if (random.nextBoolean()) {
            Path path = walk(type, random.nextInt(3), false);
            query.add("sort=" + pick(List.of("", "-")) + path.prefix() + pick(ATTRIBUTES.get(path.type())));
        }
        if (random.nextInt(3) == 0) {
            query.add(include(type));
        }
        return query.toString();
    }

    private String filter(String type) {
        Path path = walk(type, random.nextInt(4), true);
        if (random.nextInt(3) == 0) {
            return "filter[" + path.prefix()
                    + pick(RELATIONSHIPS.get(path.type())).name() + "]"
                    + pick(List.of("[null]=true", "[null]=false", "=3,4,50", "[ne]=3"));
        }
        String attribute = pick(ATTRIBUTES.get(path.type()));
        List<String> tests = List.of("rating", "id", "salary").contains(attribute)
                ? List.of("[gt]=2", "[ne]=3", "[le]=70", "[null]=true")
                : List.of("=Ada", "[ne]=Ada", "[contains]=i", "[ge]=C", "[null]=true");
        return "filter[" + path.prefix() + attribute + "]" + pick(tests);
    }

    private String include(String type) {
        String prefix = walk(type, 1 + random.nextInt(3), true).prefix();
        return "include=" + prefix.substring(0, prefix.length() - 1);
    }

    private Path walk(String type, int hops, boolean throughToMany) {
        Path path = new Path("", type);
        for (int i = 0; i < hops; i++) {
            Relationship next = pick(RELATIONSHIPS.get(path.type()));
            if (throughToMany || !next.toMany()) {
                path = new Path(path.prefix() + next.name() + ".", next.target());
            }
        }
        return path;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
