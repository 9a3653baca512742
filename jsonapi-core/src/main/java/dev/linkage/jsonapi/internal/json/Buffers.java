package dev.linkage.jsonapi.internal.json;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A small pool of buffers. It is not tied to threads, so it suits virtual ones too. */
final class Buffers {

    static final int SIZE = 64 * 1024;

    private static final int SLOTS = 64;
    private static final AtomicReferenceArray<byte @Nullable []> POOL = new AtomicReferenceArray<>(SLOTS);

    private Buffers() {}

    static byte[] take() {
        int home = home();
        for (int i = 0; i < SLOTS; i++) {
            int slot = (home + i) % SLOTS;
            byte[] buffer = POOL.getPlain(slot) == null ? null : POOL.getAndSet(slot, null);
            if (buffer != null) {
                return buffer;
            }
        }
        return new byte[SIZE];
    }

    static void give(byte[] buffer) {
        int home = home();
        for (int i = 0; i < SLOTS; i++) {
            int slot = (home + i) % SLOTS;
            if (POOL.getPlain(slot) == null) {
                // A race here only drops a buffer, so it needs no compare-and-set.
                POOL.setRelease(slot, buffer);
                return;
            }
        }
    }

    private static int home() {
        return System.identityHashCode(Thread.currentThread()) & (SLOTS - 1);
    }
}
