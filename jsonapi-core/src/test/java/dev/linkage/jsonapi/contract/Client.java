package dev.linkage.jsonapi.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.Store;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.write.Identifier;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import tools.jackson.databind.json.JsonMapper;

/**
 * Makes requests of a store in the terms of HTTP, such as {@code get("teams/1/players?sort=name")}, so that a test reads
 * as what it checks. Single quotes in a body stand for double ones. It is immutable.
 */
public final class Client {

    private final Database database;
    private final JsonApi api;
    private final String ifMatch;

    private Client(Database database, JsonApi api, String ifMatch) {
        this.database = database;
        this.api = api;
        this.ifMatch = ifMatch;
    }

    /** Returns a client of a new API over an adapter that uses this database. */
    public static Client of(Database database, Adapter adapter, Consumer<JsonApiBuilder> configuration) {
        JsonApiBuilder builder = JsonApi.builder().adapter(adapter);
        configuration.accept(builder);
        return new Client(database, builder.build(), null);
    }

    /** Percent-encodes a path segment or the value of a parameter. */
    /** Adds a rule that allows all to every type, which a type that refers to one with a rule needs. */
    public static void openToAll(JsonApiBuilder builder) {
        builder.everyResource((name, type) -> type.access(Object.class, caller -> Access.all()));
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public JsonApi api() {
        return api;
    }

    public Client as(Object caller) {
        return new Client(database, api.as(caller), ifMatch);
    }

    public Client using(Object session) {
        return new Client(database, api.using(session), ifMatch);
    }

    /** Returns a client whose requests are nested under a parent. */
    public Client under(String type, Object id, String relationship) {
        return new Client(database, api.under(type, id.toString(), relationship), ifMatch);
    }

    public Client ifMatch(String etag) {
        return new Client(database, api, etag);
    }

    public Response get(String url) {
        return attempt(() -> show(200, Target.of(url)));
    }

    /** Returns the first page of what a filter matches. */
    public Response find(String type, Filter filter) {
        return respond(() -> api.store().find(api.query(type).where(filter)).toJson());
    }

    /** Returns a page, and then each that the link of this name leads to. */
    public List<Response> follow(String url, String link) {
        List<Response> pages = new ArrayList<>(List.of(get(url)));
        for (Response page = pages.get(0);
                page.status() == 200 && page.at("/links/" + link).isString();
                pages.add(page)) {
            assertThat(pages).as("pages of %s", url).hasSizeLessThan(100);
            page = get(page.at("/links/" + link).asString());
        }
        return pages;
    }

    public Response post(String url, String body) {
        Target target = Target.of(url);
        if (target.relationship() != null) {
            return relink(target, body, members -> store().add(target.owner(), target.relationship(), members));
        }
        return write(target, within -> {
            String id = within.store().create(within.api.reader().create(target.type(), bytes(body)));
            return within.show(201, target.withId(id));
        });
    }

    public Response patch(String url, String body) {
        Target target = Target.of(url);
        if (target.relationship() != null) {
            return relink(target, body, members -> store().replace(target.owner(), target.relationship(), members));
        }
        return write(target, within -> {
            within.store().update(within.api.reader().update(target.type(), target.id(), bytes(body)));
            return within.show(200, target);
        });
    }

    public Response delete(String url) {
        Target target = Target.of(url);
        return withoutContent(() -> store().delete(target.type(), target.id()));
    }

    /** Removes members from a relationship. */
    public Response delete(String url, String body) {
        Target target = Target.of(url);
        return relink(target, body, members -> store().remove(target.owner(), target.relationship(), members));
    }

    /** Makes requests in one transaction, which is undone if one is refused. Returns the last response. */
    public Response inOneTransaction(Function<Client, Response> requests) {
        AtomicReference<Response> last = new AtomicReference<>();
        Response whole = write(Target.of(api.types().get(0).name()), within -> {
            last.set(requests.apply(within));
            return last.get();
        });
        return last.get() != null && last.get().status() >= 400 ? last.get() : whole;
    }

    /** Returns the response of a handler that writes a document in its own way. */
    public Response respond(Supplier<String> document) {
        return attempt(() -> new Response(200, document.get(), null, List.of()));
    }

    private Store store() {
        return api.store().ifMatch(ifMatch);
    }

    private Response show(int status, Target target) {
        Query query = target.query(api);
        Document document =
                target.id() == null ? api.store().find(query) : api.store().find(query, target.id());
        String etag = document.at(target.path()).etag();
        return new Response(status, document.toJson(), etag, List.of());
    }

    private Response write(Target target, Function<Client, Response> work) {
        return attempt(() ->
                api.store().transaction(target.type(), within -> work.apply(new Client(database, within, ifMatch))));
    }

    private Response relink(Target target, String body, Consumer<List<Identifier>> change) {
        return withoutContent(
                () -> change.accept(api.reader().linkage(target.type(), target.relationship(), bytes(body))));
    }

    private Response withoutContent(Runnable work) {
        return attempt(() -> {
            work.run();
            return new Response(204, "", null, List.of());
        });
    }

    private Response attempt(Supplier<Response> work) {
        database.dataSource().takeStatements();
        Response response;
        try {
            response = work.get();
        } catch (JsonApiException refusal) {
            response =
                    new Response(refusal.status(), api.errors(refusal.errors()).toJson(), null, List.of());
        }
        if (!response.body().isEmpty()) {
            assertThat(DocumentRules.violations(JsonMapper.shared().readTree(response.body())))
                    .as(response.body())
                    .isEmpty();
        }
        return new Response(
                response.status(),
                response.body(),
                response.etag(),
                database.dataSource().takeStatements());
    }

    private static byte[] bytes(String body) {
        return body.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    }
}
