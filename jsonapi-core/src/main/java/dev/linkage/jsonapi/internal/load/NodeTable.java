package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one type, by key. Most keys are numbers, and those go in an open-addressed table, which needs neither a box
 * nor an entry for each.
 */
final class NodeTable {

    /** 2^64 divided by the golden ratio, which spreads consecutive and evenly spaced keys alike. */
    private static final long SPREAD = 0x9E3779B97F4A7C15L;

    private static final int INITIAL_SLOTS = 4;

    private final Key key;
    private final @Nullable Map<Object, Node> others;
    private @Nullable Node[] slots = new Node[INITIAL_SLOTS];
    private int size;

    NodeTable(Key key) {
        this.key = key;
        this.others = key.isNumber() ? null : new HashMap<>();
    }

    @Nullable
    Node find(Object value) {
        return others != null ? others.get(key.identity(value)) : slots[slotOf(((Number) value).longValue())];
    }

    /** Returns the node of a plain object with a numeric key, which is new unless one had that key before. */
    Node findOrAdd(ResourceType type, long number, Object object) {
        int slot = slotOf(number);
        Node known = slots[slot];
        return known != null ? known : put(slot, new Node(type, number, object));
    }

    /** Adds a node whose key is not there yet. */
    Node add(Node node) {
        if (others == null) {
            return put(slotOf(node.number()), node);
        }
        others.put(key.identity(node.key()), node);
        return node;
    }

    /** Makes room for more nodes at once. At most half of the slots are ever taken. */
    void expect(int more) {
        int wanted = 2 * (size + more);
        if (others == null && wanted > slots.length) {
            @Nullable Node[] old = slots;
            slots = new Node[Integer.highestOneBit(wanted - 1) << 1];
            for (Node node : old) {
                if (node != null) {
                    slots[slotOf(node.number())] = node;
                }
            }
        }
    }

    private Node put(int slot, Node node) {
        slots[slot] = node;
        if (2 * ++size > slots.length) {
            expect(size);
        }
        return node;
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
