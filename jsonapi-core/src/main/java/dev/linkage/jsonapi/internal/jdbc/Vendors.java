package dev.linkage.jsonapi.internal.jdbc;

import java.util.List;
import java.util.stream.Collectors;

/** The databases that are known. */
public final class Vendors {

    static final List<Vendor> KNOWN = List.of(new H2(), new PostgreSql(), new MariaDb(), new MySql(), new Sqlite());

    private static final Vendor STANDARD = new Vendor(List.of());

    private static final ClassValue<Vendor> BY_DIALECT = new ClassValue<>() {
        @Override
        protected Vendor computeValue(Class<?> dialect) {
            Vendor vendor = named(dialect.getSimpleName());
            return vendor.isKnown() || dialect.getSuperclass() == null ? vendor : get(dialect.getSuperclass());
        }
    };

    private Vendors() {}

    /** Returns the database that a driver or a library calls by this name, or else one that keeps to the standard. */
    public static Vendor named(String name) {
        for (Vendor vendor : KNOWN) {
            if (vendor.names().contains(name)) {
                return vendor;
            }
        }
        return STANDARD;
    }

    /** Returns the database that a dialect class, or the nearest of its superclasses, is {@linkplain #named named} for. */
    public static Vendor ofDialect(Class<?> dialect) {
        return BY_DIALECT.get(dialect);
    }

    /** Returns the warning for a database that is not known, by what a library calls it. */
    public static String untested(String name) {
        return "Linkage is untested on " + name
                + ". It keeps to standard SQL there, and pages by offset unless a sort has only whole numbers.";
    }

    /** Returns their names, for a message. */
    public static String list() {
        return KNOWN.stream().map(vendor -> vendor.names().get(0)).collect(Collectors.joining(", "));
    }
}
