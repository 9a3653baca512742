package dev.linkage.jsonapi.hibernate;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says in one line that a version of Hibernate is not one that the adapter works with. */
final class HibernateVersion {
    private static final Pattern NUMBER = Pattern.compile("(\\d+)\\.(\\d+).*");

    private HibernateVersion() {}

    /** Refuses an older version, and warns of a newer. A jar that was repackaged may not know its own. */
    static void check(String version) {
        Matcher parts = NUMBER.matcher(version);
        int release = parts.matches() ? Integer.parseInt(parts.group(1)) * 100 + Integer.parseInt(parts.group(2)) : 704;
        String line = "Linkage works with Hibernate 7.2 to 7.4, but this is " + version + ".";
        if (release < 702) {
            throw new IllegalStateException(line + " Upgrade it, or use Linkage without its Hibernate adapter.");
        }
        if (release > 704) {
            System.getLogger(HibernateAdapter.class.getName()).log(System.Logger.Level.WARNING, line + " It may fail.");
        }
    }
}
