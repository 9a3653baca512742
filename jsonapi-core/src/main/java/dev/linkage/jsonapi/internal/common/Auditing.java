package dev.linkage.jsonapi.internal.common;

import java.lang.annotation.Annotation;
import java.util.regex.Pattern;

/** Recognises Spring Data's auditing by name, so that no module depends on it. */
public final class Auditing {
    private static final Pattern MARKS =
            Pattern.compile("org\\.springframework\\.data\\.annotation\\.(Created|LastModified)(By|Date)");

    private Auditing() {}

    public static boolean marks(Annotation annotation) {
        return MARKS.matcher(annotation.annotationType().getName()).matches();
    }
}
