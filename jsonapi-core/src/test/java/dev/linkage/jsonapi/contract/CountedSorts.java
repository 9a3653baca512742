package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.TypeDescription;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks, on any small model, each sort by a count that lies one relationship away, against what the related routes list. */
public final class CountedSorts {
    private final Client client;
    private final Map<String, List<String>> listed = new HashMap<>();

    public CountedSorts(Client client) {
        this.client = client;
    }

    /** Returns how many sorts it checked. */
    public int check() {
        int checked = 0;
        for (TypeDescription type : client.api().types()) {
            for (FieldDescription hop : type.fields()) {
                List<FieldDescription> beyond = hop.target()
                        .filter(TypeDescription::isStored)
                        .map(TypeDescription::fields)
                        .orElse(List.of());
                for (FieldDescription counted : beyond.stream()
                        .filter(FieldDescription::isCountSortable)
                        .toList()) {
                    if (hop.isToMany()) {
                        checkMembers(type.name(), hop, counted.name());
                    } else {
                        checkPages(type.name(), hop, counted.name());
                    }
                    checked++;
                }
            }
        }
        return checked;
    }

    private void checkPages(String type, FieldDescription toOne, String counted) {
        String request = "%s?sort=%s.%s:count&page[size]=2".formatted(type, toOne.name(), counted);
        List<String> expected = ids(type + "?sort=id").stream()
                .sorted(Comparator.comparing(id -> ids(route(type, id, toOne.name())).stream()
                        .map(target -> count(toOne, target, counted))
                        .findAny()
                        .orElse(Integer.MAX_VALUE)))
                .toList();

        assertThat(client.follow(request, "next"))
                .as(request)
                .flatMap(Response::ids)
                .isEqualTo(expected);
    }

    private void checkMembers(String type, FieldDescription toMany, String counted) {
        String request = "%s?include=%2$s&sort[%2$s]=-%3$s:count".formatted(type, toMany.name(), counted);
        Response all = client.get(request);
        Response first = client.get(request + "&page[" + toMany.name() + "][size]=1");
        List<String> owners = all.ids();
        for (int i = 0; i < owners.size(); i++) {
            List<String> expected = ids(route(type, owners.get(i), toMany.name()) + "?sort=id").stream()
                    .sorted(Comparator.comparing(member -> -count(toMany, member, counted)))
                    .toList();
            String linkage = "/data/" + i + "/relationships/" + toMany.name() + "/data";

            assertThat(all.ids(linkage)).as(request).isEqualTo(expected);
            assertThat(first.ids(linkage))
                    .as(request)
                    .isEqualTo(expected.stream().limit(1).toList());
        }
    }

    private int count(FieldDescription hop, String id, String counted) {
        return ids(route(hop.target().orElseThrow().name(), id, counted)).size();
    }

    private List<String> ids(String request) {
        return listed.computeIfAbsent(request, url -> client.get(url).ids());
    }

    private static String route(String type, String id, String relationship) {
        return type + "/" + Client.encode(id) + "/" + relationship;
    }
}
