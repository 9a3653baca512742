package dev.linkage.jsonapi.internal.client;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.body.PreparedAssembler;
import dev.linkage.jsonapi.internal.body.PreparedAssembler.Slot;
import dev.linkage.jsonapi.internal.text.Names;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the objects of one response. A member that a constructor takes is made before its owner, and any other is set once
 * all exist. Nothing recurses, since a chain may be as long as the response.
 */
final class ObjectGraph {
    private final List<ReceivedResource> primary;
    private final List<ReceivedResource> whole = new ArrayList<>();
    private final Deque<ReceivedResource> ready = new ArrayDeque<>();
    private int unmade;

    private ObjectGraph(List<ReceivedResource> primary) {
        this.primary = primary;
    }

    static void build(ResponseParser parsed) {
        ObjectGraph graph = new ObjectGraph(parsed.primary);
        for (ReceivedResource resource : parsed.all) {
            if (resource.values != null) {
                graph.await(resource);
            }
        }
        graph.makeReady();
        if (graph.unmade > 0) {
            graph.breakCycles();
        }
        // A set hashes its members, which may go by their own relationships.
        graph.whole.forEach(resource -> link(resource, false));
        graph.whole.forEach(resource -> link(resource, true));
        for (ReceivedResource resource : parsed.all) {
            if (resource.object == null && resource.binding != null && !resource.section.isEmpty()) {
                objectOf(resource);
            }
        }
    }

    private void await(ReceivedResource resource) {
        for (TypeBinding.Link link : requireNonNull(resource.binding).links) {
            ReceivedResource.Members members = resource.membersOf(link);
            if (members != null
                    && resource.binding.slots[link.index()].isEarly()
                    && link.holder().holdsObjects()) {
                for (ReceivedResource member : members.list()) {
                    if (member.values != null) {
                        member.waiting = member.waiting != null ? member.waiting : new ArrayList<>();
                        member.waiting.add(resource);
                        resource.awaited++;
                    }
                }
            }
        }
        whole.add(resource);
        unmade++;
        if (resource.awaited == 0) {
            ready.add(resource);
        }
    }

    private void makeReady() {
        while (!ready.isEmpty()) {
            ReceivedResource resource = ready.remove();
            resource.object = make(resource);
            unmade--;
            for (ReceivedResource owner : resource.waiting == null ? List.<ReceivedResource>of() : resource.waiting) {
                if (--owner.awaited == 0) {
                    ready.add(owner);
                }
            }
        }
    }

    /** Constructors can't close a cycle. Those farthest from the primary data get stand-ins, so that the includes stay whole. */
    private void breakCycles() {
        Set<ReceivedResource> seen = new LinkedHashSet<>(primary);
        List<ReceivedResource> byDistance = new ArrayList<>(seen);
        for (int i = 0; i < byDistance.size(); i++) {
            Stream.ofNullable(byDistance.get(i).members)
                    .flatMap(Stream::of)
                    .filter(Objects::nonNull)
                    .flatMap(members -> members.list().stream())
                    .filter(seen::add)
                    .forEach(byDistance::add);
        }
        whole.stream().filter(seen::add).forEach(byDistance::add);
        for (int i = byDistance.size() - 1; i >= 0; i--) {
            if (byDistance.get(i).awaited > 0) {
                byDistance.get(i).awaited = 0;
                ready.add(byDistance.get(i));
                makeReady();
            }
        }
    }

    private static void link(ReceivedResource resource, boolean sets) {
        TypeBinding binding = requireNonNull(resource.binding);
        for (TypeBinding.Link link : binding.links) {
            Slot slot = binding.slots[link.index()];
            try {
                Object value = slot.isEarly() || link.holder().isSet != sets ? null : valueOf(resource, link);
                if (value != null) {
                    binding.assembler().set(requireNonNull(resource.object), slot, value);
                }
            } catch (ReflectiveOperationException | RuntimeException | StackOverflowError e) {
                // A hashCode that follows a cycle overflows the stack.
                throw refusal(resource, e);
            }
        }
    }

    /** Returns null if the slot is to be left alone. Members that can't be held give {@code NULL}, and never an empty collection. */
    private static @Nullable Object valueOf(ReceivedResource owner, TypeBinding.Link link) {
        ReceivedResource.Members members = owner.membersOf(link);
        if (members == null) {
            return null;
        }
        if (!link.relationship().isToMany()) {
            Object member =
                    members.list().isEmpty() ? null : held(members.list().get(0), link.holder());
            return member == null ? PreparedAssembler.NULL : member;
        }
        List<Object> objects = new ArrayList<>(members.list().size());
        for (ReceivedResource member : members.list()) {
            Object object = held(member, link.holder());
            if (object != null) {
                objects.add(object);
            } else if (member.refusal != null) {
                return PreparedAssembler.NULL;
            }
        }
        Object held = link.holder()
                .collect(
                        objects,
                        members.isPartial() || objects.size() < members.list().size());
        if (held instanceof Set<?> set
                && set.size() < objects.size()
                && set.size()
                        < Set.copyOf(members.list()).size() - (members.list().size() - objects.size())) {
            if (members.list().stream().allMatch(member -> member.object != null)) {
                throw new IllegalArgumentException(
                        "Two members of the set '" + link.relationship().name() + "' are equal");
            }
            return PreparedAssembler.NULL;
        }
        return held;
    }

    private static @Nullable Object held(ReceivedResource member, MemberHolder holder) {
        if (!holder.holdsObjects()) {
            return holder.idOf(member);
        }
        return member.binding != null && holder.takes(member.binding.type) ? objectOf(member) : null;
    }

    /** Returns the object of a resource of a known type, or else its stand-in, or null if the class allows none. */
    private static @Nullable Object objectOf(ReceivedResource resource) {
        if (resource.object != null) {
            return resource.object;
        }
        if (resource.standIn == null && resource.refusal == null) {
            TypeBinding binding = requireNonNull(resource.binding);
            @Nullable Object[] values = new Object[binding.slots.length];
            try {
                resource.standIn = binding.create(resource.id, values);
            } catch (ReflectiveOperationException e) {
                resource.refusal = refusal(resource, e);
            } catch (IllegalArgumentException e) {
                if (binding.isBuildable()) {
                    throw e;
                }
                resource.refusal = e;
            }
        }
        return resource.standIn;
    }

    private static Object make(ReceivedResource resource) {
        TypeBinding binding = requireNonNull(resource.binding);
        @Nullable Object[] values = requireNonNull(resource.values);
        try {
            for (TypeBinding.Link link : binding.links) {
                if (binding.slots[link.index()].isEarly()) {
                    values[link.index()] = valueOf(resource, link);
                }
            }
            return binding.create(resource.id, values);
        } catch (ReflectiveOperationException | RuntimeException e) {
            throw refusal(resource, e);
        }
    }

    private static IllegalArgumentException refusal(ReceivedResource resource, Throwable failure) {
        Throwable cause = failure instanceof InvocationTargetException thrown ? thrown.getCause() : failure;
        return new IllegalArgumentException(
                "Can't make a " + requireNonNull(resource.binding).type + " of the resource " + Names.quote(resource.id)
                        + ": " + cause,
                cause);
    }
}
