package dev.linkage.jsonapi.internal.jdbc;

/** Where a subquery stands, which tells how often a database may run it for the same row. */
public enum Nesting {
    /** In the statement itself. */
    OUTERMOST,
    /** Below to-ones alone. */
    NESTED,
    /** Below a to-many, each of whose members is reached in one way. */
    FANNED_OUT,
    /** Below a to-many, and then a hop on which paths meet again. Each further to-many multiplies their number. */
    CONVERGED;

    /**
     * Returns where the subqueries stand that lie within one at this place.
     *
     * @param shared whether several owners can have the same member
     */
    public Nesting below(boolean toMany, boolean shared) {
        if (this == CONVERGED || (shared && (toMany || this == FANNED_OUT))) {
            return CONVERGED;
        }
        return toMany || this == FANNED_OUT ? FANNED_OUT : NESTED;
    }
}
