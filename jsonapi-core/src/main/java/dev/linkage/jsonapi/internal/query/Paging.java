package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which page is asked for.
 *
 * @param style how the request counts, or null if it leaves that to the server
 * @param size the size, or 0 for the type's default
 * @param position the page's number or offset, by the style
 * @param cursor where the page starts, or for {@link Style#BEFORE} ends
 * @param total whether all matches are to be counted
 */
public record Paging(
        @Nullable Style style,
        int size,
        long position,
        @Nullable String cursor,
        boolean total) {

    static final Paging DEFAULT = new Paging(null, 0, 0, null, false);

    private static final String PROFILE = "https://jsonapi.org/profiles/ethanresnick/cursor-pagination/";

    public enum Style {
        AFTER,
        BEFORE,
        NUMBER,
        OFFSET,
        /** All the members of a relationship. */
        WHOLE
    }

    public Paging withSize(int wanted, ResourceType type, Options options) {
        int max = maxSize(type, options);
        if (wanted < 1) {
            throw QueryErrors.of("Invalid page", "A page has at least 1 resource.");
        }
        if (wanted > max) {
            throw ApiError.of(400, "Page too large")
                    .detail("A page has at most " + max + " resources.")
                    .typeLink(PROFILE + "max-size-exceeded")
                    .meta("page", Map.of("maxSize", max))
                    .toException();
        }
        return new Paging(style, wanted, position, cursor, total);
    }

    public Paging at(Style counted, long wanted) {
        long least = counted == Style.NUMBER ? 1 : 0;
        if (wanted < least || wanted > Integer.MAX_VALUE) {
            throw QueryErrors.of("Invalid page", "Use a whole number from " + least + " to " + Integer.MAX_VALUE + ".");
        }
        return with(counted, wanted, null);
    }

    public Paging from(Style direction, String text) {
        if (cursor != null && direction != style) {
            throw ApiError.of(400, "Range paging not supported")
                    .detail("Give a cursor to start after, or one to end before, but not both.")
                    .typeLink(PROFILE + "range-pagination-not-supported")
                    .toException();
        }
        return with(direction, 0, text);
    }

    public Paging withTotal() {
        return new Paging(style, size, position, cursor, true);
    }

    /** Returns this for all that one response can hold, unless it names a page. */
    Paging orWhole(Options options) {
        return style == null && size == 0
                ? new Paging(Style.WHOLE, options.limit(Limit.RESOURCES), 0, null, total)
                : this;
    }

    /** Returns this for a sort without cursors, which is paged by number unless it is by offset. */
    Paging counted() {
        return style == null ? with(Style.NUMBER, 1, null) : this;
    }

    private Paging with(Style wanted, long newPosition, @Nullable String newCursor) {
        if (style != null && style != wanted) {
            throw QueryErrors.of("Invalid page", "Page by cursor, by number or by offset, but by only one of them.");
        }
        return new Paging(wanted, size, newPosition, newCursor, total);
    }

    /** Fills in the defaults. Only a storage can seek to a cursor, so plain objects are paged by number. */
    public Paging resolve(ResourceType type, Options options) {
        int usual = usualSize(type, options);
        if (cursor != null && !type.isStored()) {
            throw QueryErrors.of(
                    "Invalid page", "The type '" + type.name() + "' has no cursors. Page by number or by offset.");
        }
        Style used = style != null ? style : type.isStored() ? Style.AFTER : Style.NUMBER;
        return new Paging(
                used, size > 0 ? size : usual, style == null && used == Style.NUMBER ? 1 : position, cursor, total);
    }

    public void checkOffset() {
        if (offset() > Integer.MAX_VALUE - size - 1) {
            throw QueryErrors.of("Invalid page", "This page starts too far in. Use a cursor, or a filter.");
        }
    }

    /** Returns whether anything was asked of the page. */
    public boolean isAsked() {
        return !equals(DEFAULT);
    }

    public boolean usesCursors() {
        return style == Style.AFTER || style == Style.BEFORE;
    }

    public long offset() {
        return style == Style.NUMBER ? (position - 1) * size : position;
    }

    public static int usualSize(ResourceType type, Options options) {
        Integer own = type.settings().pageSize;
        return Math.min(own != null ? own : options.limit(Limit.DEFAULT_PAGE_SIZE), maxSize(type, options));
    }

    public static int maxSize(ResourceType type, Options options) {
        Integer own = type.settings().maxPageSize;
        return own != null ? own : options.limit(Limit.PAGE_SIZE);
    }
}
