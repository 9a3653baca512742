package dev.linkage.jsonapi.internal.render;

import dev.linkage.jsonapi.internal.load.PageResult;
import org.jspecify.annotations.Nullable;

/** The start of a document, with its data and included resources, and what the rest of it needs to know of them. */
public final class WrittenData {

    final byte[] bytes;

    final @Nullable PageResult page;
    private final String state;

    WrittenData(byte[] bytes, @Nullable PageResult page, String state) {
        this.bytes = bytes;

        this.page = page;
        this.state = state;
    }

    /** Returns the first half of the ETag, which is empty unless the data is one stored resource. */
    public String state() {
        return state;
    }
}
