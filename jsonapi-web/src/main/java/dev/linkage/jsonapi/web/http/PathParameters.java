package dev.linkage.jsonapi.web.http;

import java.util.regex.Pattern;

/** The {@code ;name=value} that a segment may end with. A semicolon without a value after it is part of the segment. */
public final class PathParameters {
    private static final Pattern ANY = Pattern.compile(";[^/;=]+=[^/]*");
    private static final Pattern SESSION = Pattern.compile("(?i);jsessionid=[^/;]*$");

    private PathParameters() {}

    public static String without(String path) {
        return path.indexOf(';') < 0 ? path : ANY.matcher(path).replaceAll("");
    }

    /** Drops what a servlet container adds to the end of a URL for a client without cookies. */
    public static String withoutSession(String path) {
        return path.indexOf(';') < 0 ? path : SESSION.matcher(path).replaceFirst("");
    }
}
