package dev.linkage.jsonapi.contract;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * A column type of one database, with values for it, from {@code column-values.txt}.
 *
 * @param classes what an entity can declare for it: first the class that holds every value, and then any others
 * @param values the JSON of each SQL literal, or null where that is too long to list
 */
public record ColumnSamples(Database.Vendor vendor, String type, List<Class<?>> classes, Map<String, String> values) {
    private static final List<Class<?>> CLASSES = List.of(
            Boolean.class,
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            Float.class,
            Double.class,
            BigInteger.class,
            BigDecimal.class,
            String.class,
            UUID.class,
            byte[].class,
            Integer[].class,
            Map.class,
            LocalDate.class,
            LocalTime.class,
            LocalDateTime.class,
            OffsetTime.class,
            OffsetDateTime.class,
            ZonedDateTime.class,
            Instant.class,
            java.util.Date.class,
            java.sql.Date.class,
            java.sql.Time.class,
            java.sql.Timestamp.class);

    /** Returns the columns of all databases, whether or not they can be reached. */
    public static List<ColumnSamples> all() {
        List<ColumnSamples> all = new ArrayList<>();
        Map<String, String> values = new LinkedHashMap<>();
        for (String line : lines()) {
            if (line.startsWith(" ")) {
                String[] pair = line.strip().split(" => ", 2);
                values.put(pair[0], pair[1].equals("...") ? null : pair[1]);
                continue;
            }
            String[] cells = line.split(" \\| ", -1);
            values = new LinkedHashMap<>();
            for (Database.Vendor vendor : Database.Vendor.values()) {
                if (cells[0].contains(
                        vendor == Database.Vendor.MYSQL ? "Y" : vendor.name().substring(0, 1))) {
                    all.add(new ColumnSamples(vendor, cells[1], classesIn(cells[2]), values));
                }
            }
        }
        return all;
    }

    private static List<Class<?>> classesIn(String names) {
        return Stream.of(names.split(" ", -1))
                .<Class<?>>flatMap(name -> CLASSES.stream()
                        .filter(type -> name.equals(type.getSimpleName()) || name.equals(type.getName()))
                        .limit(1))
                .toList();
    }

    private static List<String> lines() {
        try (InputStream file = ColumnSamples.class.getResourceAsStream("column-values.txt")) {
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a database with a table {@code sample(id, note, v)} that has each value twice, and then a null. */
    public Database create() {
        vendor.assumeAvailable();
        Database database = new Database(vendor);
        if (vendor.isMySqlLike()) {
            database.execute("set sql_mode = ''");
        } else if (type.equals("citext")) {
            // It goes with the schema.
            database.execute("create extension citext");
        }
        database.define("create table sample (id int primary key, note varchar(9), v " + type + ")");
        int id = 0;
        for (String literal : Stream.of(values.keySet(), values.keySet(), List.of("null"))
                .flatMap(Collection::stream)
                .toList()) {
            database.execute("insert into sample values (" + ++id + ", null, " + literal + ")");
        }
        return database;
    }

    @Override
    public String toString() {
        return vendor + " " + type;
    }
}
