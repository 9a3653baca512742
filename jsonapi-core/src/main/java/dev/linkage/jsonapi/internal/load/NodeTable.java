package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.schema.Key;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one type, by key. Most keys are numbers, and those go in an open-addressed table, which needs neither a box
 * nor an entry for each. As long as they come in ascending order, as they do by default, none can be a repeat; so they
 * are only listed, and are hashed once one has to be looked for.
 */
final class NodeTable {

    /** 2^64 divided by the golden ratio, which spreads consecutive and evenly spaced keys alike. */
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private final Key key;
    private final @Nullable Map<Object, Node> others;
    private @Nullable Node[] slots = new Node[2];
    private boolean hashed;
    private long greatest = Long.MIN_VALUE;
    private int size;

    NodeTable(Key key) {
        this.key = key;
        this.others = key.isNumber() ? null : new HashMap<>();
    }

    @Nullable
    Node find(Object value) {
        return others != null ? others.get(key.identity(value)) : find(((Number) value).longValue());
    }

    @Nullable
    Node find(long number) {
        if (number > greatest) {
            return null;
        }
        if (!hashed) {
            rehash();
        }
        return slots[slotOf(number)];
    }

    /** Adds a node whose key was not found. */
    Node add(Node node) {
        if (others != null) {
            others.put(key.identity(node.key()), node);
            return node;
        }
        if (hashed ? 2 * size >= slots.length : size == slots.length) {
            grow();
        }
        slots[hashed ? slotOf(node.number()) : size] = node;
        size++;
        greatest = Math.max(greatest, node.number());
        return node;
    }

    /** Makes room for the first nodes at once. */
    void expect(int count) {
        if (others == null && size == 0 && !hashed && count > slots.length) {
            slots = new Node[count];
        }
    }

    private void grow() {
        if (hashed) {
            rehash();
        } else {
            slots = Arrays.copyOf(slots, 2 * size);
        }
    }

    /** Hashes all nodes into a table that is less than half full. */
    private void rehash() {
        @Nullable Node[] old = slots;
        slots = new Node[Integer.highestOneBit(hashed ? size : old.length) << 2];
        hashed = true;
        for (Node node : old) {
            if (node != null) {
                slots[slotOf(node.number())] = node;
            }
        }
    }

    /** Returns the slot that has the number, or the free one where it belongs. */
    private int slotOf(long number) {
        int mask = slots.length - 1;
        int slot = (int) ((number * SPREAD) >>> Long.numberOfLeadingZeros(mask));
        for (Node node = slots[slot]; node != null && node.number() != number; node = slots[slot]) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }
}
