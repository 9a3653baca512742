package dev.linkage.jsonapi.internal.json;

import java.util.Set;

/** Says what the caller may see of a resource that the mapper meets inside a value. */
public interface ResourceGuard {

    /** For values that are written for no caller. It shows no resource. */
    ResourceGuard CLOSED = new ResourceGuard() {
        @Override
        public boolean shows(Object object) {
            return false;
        }

        @Override
        public Set<String> hiddenIn(Object object) {
            return Set.of();
        }
    };

    /** Returns false for a resource that does not exist for the caller, and true for any other object. */
    boolean shows(Object object);

    /** Returns the loose names of an object's properties that are not to be written. */
    Set<String> hiddenIn(Object object);

    /** Returns a guard that leaves one object alone. */
    @SuppressWarnings("ReferenceEquality") // The object's own equals is never called.
    default ResourceGuard except(Object checked) {
        ResourceGuard others = this;
        return new ResourceGuard() {
            @Override
            public boolean shows(Object object) {
                return object == checked || others.shows(object);
            }

            @Override
            public Set<String> hiddenIn(Object object) {
                return object == checked ? Set.of() : others.hiddenIn(object);
            }
        };
    }
}
