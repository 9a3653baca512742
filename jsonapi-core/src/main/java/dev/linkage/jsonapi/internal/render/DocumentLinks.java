package dev.linkage.jsonapi.internal.render;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.load.Context;
import dev.linkage.jsonapi.internal.load.PageResult;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The top-level links: to the document itself, and to the other pages. Each repeats the parameters of the request. */
final class DocumentLinks {

    private static final Set<String> POSITION =
            Set.of("page[after]", "page[before]", "page[number]", "page[offset]", "page[size]", "page[limit]");

    private final String location;
    private final List<Map.Entry<String, String>> parameters;

    private DocumentLinks(String location, List<Map.Entry<String, String>> parameters) {
        this.location = location;
        this.parameters = parameters;
    }

    static Map<String, @Nullable Object> of(
            Context context, Criteria criteria, Envelope envelope, @Nullable PageResult page) {
        String location = envelope.location;
        if (location == null
                && page != null
                && criteria.through == null
                && context.scope().isEmpty()) {
            location = context.links().collection(requireNonNull(criteria.type));
        }
        if (location == null && page == null) {
            return envelope.links;
        }
        // With no path, a link is a reference to the same one with another query.
        DocumentLinks base = new DocumentLinks(location == null ? "" : location, criteria.parameters);
        Map<String, @Nullable Object> links = new LinkedHashMap<>();
        if (location != null && context.options().links()) {
            links.put("self", base.url(criteria.parameters.stream()));
        }
        if (page != null && page.paging().style() == Paging.Style.WHOLE) {
            links.put("first", base.url(criteria.parameters.stream()));
            links.put("prev", null);
            links.put("next", null);
        } else if (page != null && page.paging().usesCursors()) {
            base.addCursors(links, page);
        } else if (page != null) {
            base.addPositions(links, page);
        }
        links.putAll(envelope.links);
        return links;
    }

    private void addCursors(Map<String, @Nullable Object> links, PageResult page) {
        Paging paging = page.paging();
        links.put("first", page(paging, null, null));
        links.put("prev", page.previous() == null ? null : page(paging, "page[before]", page.previous()));
        links.put("next", page.next() == null ? null : page(paging, "page[after]", page.next()));
    }

    private void addPositions(Map<String, @Nullable Object> links, PageResult page) {
        Paging paging = page.paging();
        long offset = paging.offset();
        links.put("first", at(paging, 0));
        links.put("prev", offset > 0 ? at(paging, Math.max(0, offset - paging.size())) : null);
        links.put("next", page.hasMore() ? at(paging, offset + paging.size()) : null);
        if (page.total() != null) {
            // Counted from this page, so that following next links ends on it.
            long phase = offset % paging.size();
            long lastRow = page.total() - 1;
            links.put("last", at(paging, lastRow < phase ? 0 : lastRow - (lastRow - phase) % paging.size()));
        }
    }

    private String at(Paging paging, long offset) {
        return paging.style() == Paging.Style.NUMBER
                ? page(paging, "page[number]", Long.toString(offset / paging.size() + 1))
                : page(paging, "page[offset]", Long.toString(offset));
    }

    private String page(Paging paging, @Nullable String name, @Nullable String value) {
        List<Map.Entry<String, String>> position = new ArrayList<>();
        if (name != null && value != null) {
            position.add(Map.entry(name, value));
        }
        position.add(Map.entry(
                paging.style() == Paging.Style.OFFSET ? "page[limit]" : "page[size]", Integer.toString(paging.size())));
        return url(Stream.concat(
                parameters.stream().filter(each -> !POSITION.contains(each.getKey())), position.stream()));
    }

    private String url(Stream<Map.Entry<String, String>> query) {
        String text = query.map(each -> Urls.encode(each.getKey())
                        + '='
                        + Urls.encode(each.getValue()).replace("%2C", ","))
                .collect(Collectors.joining("&"));
        return text.isEmpty() ? location : location + '?' + text;
    }
}
