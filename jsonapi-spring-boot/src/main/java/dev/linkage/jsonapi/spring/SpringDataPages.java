package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.web.HostedCall;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;

/** Translates between a request's query and Spring Data's paging, which the application may not have. */
final class SpringDataPages {
    static final String PAGEABLE = "org.springframework.data.domain.Pageable";
    private static final String SLICE = "org.springframework.data.domain.Slice";

    private final HostedCall call;
    private final Query query;
    private final HttpServletRequest request;

    SpringDataPages(HostedCall call, String type, HttpServletRequest request) {
        this.call = call;
        this.request = request;
        Query asked = call.query(type);
        refuse(
                name -> name.equals("page[after]") || name.equals("page[before]"),
                "Invalid page",
                "Page by number or by offset here.");
        this.query = parameter(name -> name.equals("page[number]")
                                || name.equals("page[offset]")
                                || name.equals("page[limit]"))
                        .isPresent()
                ? asked
                : asked.pageNumber(1);
    }

    static boolean isSlice(Class<?> type) {
        return isA(type, SLICE);
    }

    /** Goes by the name, since Spring Data may be absent. */
    static boolean isA(Class<?> type, String name) {
        return type.getName().equals(name)
                || Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                        .anyMatch(above -> isA(above, name));
    }

    /** Returns the page and the order, and refuses a query that has more than a {@code Pageable} can carry. */
    Object pageable() {
        checkUnfiltered();
        Sort sort = Sort.by(query.order().stream().map(this::orderOf).toList());
        return new Window(query.offset(), query.pageSize(), sort);
    }

    /** Returns the document of a page, whose links and total are right only if it is the page that was asked for. */
    Document document(Object returned, boolean sawQuery) {
        if (!sawQuery) {
            checkUnfiltered();
        }
        Slice<?> slice = (Slice<?>) returned;
        long offset = slice.getPageable().isPaged() ? slice.getPageable().getOffset() : 0;
        int count = slice.getNumberOfElements();
        boolean complete = slice instanceof Page<?> page
                ? count == Math.max(0, Math.min(query.pageSize(), page.getTotalElements() - offset))
                : count == query.pageSize() || !slice.hasNext();
        if (offset != query.offset()
                || count > query.pageSize()
                || (slice.getSize() != query.pageSize() && !complete)) {
            throw new IllegalStateException("The request is for " + query.pageSize() + " rows from offset "
                    + query.offset() + ", but the answer has " + slice.getSize() + " from " + offset
                    + ". Take a Pageable as an argument.");
        }
        if (slice instanceof Page<?> page) {
            return call.api().page(query, page.getContent(), page.getTotalElements());
        }
        List<Object> rows = new ArrayList<>(slice.getContent());
        if (slice.hasNext() && count == query.pageSize()) {
            // A row beyond the page is never written. It only tells that another page follows.
            rows.add(rows.get(0));
        }
        return call.api().page(query, rows);
    }

    private void checkUnfiltered() {
        refuse(
                name -> name.matches("filter(?!.*]\\[only](\\[])?$)(\\[.*)?"),
                "Invalid filter",
                "This endpoint has no filters.");
        if (!query.selection().condition().equals(Condition.ALWAYS)) {
            throw rowRule();
        }
    }

    private Sort.Order orderOf(Order order) {
        if (order.operand().property() instanceof Operand.Count) {
            throw ApiError.of(400, "Invalid sort")
                    .detail("This endpoint can't sort by a count.")
                    .parameter("sort")
                    .toException();
        }
        List<Operand.Hop> hops = order.operand().hops();
        if (hops.stream().anyMatch(hop -> !hop.condition().equals(Condition.ALWAYS))) {
            throw rowRule();
        }
        String path = hops.stream().map(hop -> hop.association().name() + '.').collect(Collectors.joining())
                + order.operand().property().name();
        Sort.Order term = order.descending() ? Sort.Order.desc(path) : Sort.Order.asc(path);
        return !order.isNullable() ? term : order.nullsFirst() ? term.nullsFirst() : term.nullsLast();
    }

    private IllegalStateException rowRule() {
        return new IllegalStateException("A row rule applies to this query for '" + query.type()
                + "', and a Pageable can't carry it. Take a Query, and pass it to store().find or to the adapter.");
    }

    private void refuse(Predicate<String> names, String title, String detail) {
        parameter(names).ifPresent(name -> {
            throw ApiError.of(400, title).detail(detail).parameter(name).toException();
        });
    }

    private Optional<String> parameter(Predicate<String> names) {
        return request.getParameterMap().keySet().stream().filter(names).findFirst();
    }

    /** A page that may start at any row. */
    private static final class Window extends PageRequest {
        private static final long serialVersionUID = 1L;

        private final long offset;

        Window(long offset, int size, Sort sort) {
            super((int) (offset / size), size, sort);
            this.offset = offset;
        }

        @Override
        public long getOffset() {
            return offset;
        }

        // A Pageable is often part of a cache key.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Window window && offset == window.offset && super.equals(window);
        }

        @Override
        public int hashCode() {
            return 31 * super.hashCode() + Long.hashCode(offset);
        }
    }
}
