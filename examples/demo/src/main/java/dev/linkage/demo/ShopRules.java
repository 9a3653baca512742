package dev.linkage.demo;

import static dev.linkage.jsonapi.query.Filter.eq;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.ResourceConfig;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.web.Request;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A customer sees the catalogue, their own purchases and their support rep, and may write only to what is theirs. */
final class ShopRules {

    private static final Set<String> WRITABLE = Set.of("customers", "invoices", "invoice-lines");

    private ShopRules() {}

    /** Who is calling: a customer, or without an id the staff. */
    record Visitor(@Nullable String customerId) {}

    static void addTo(JsonApiBuilder api) {
        api.resource("customers", forCustomers(id -> Access.where(eq("id", id))))
                .resource("invoices", forCustomers(id -> Access.where(eq("customer", id))))
                .resource("invoice-lines", forCustomers(id -> Access.where(eq("invoice.customer", id))))
                .resource(
                        "employees",
                        forCustomers(id -> Access.where(eq("customers", id)).hide("birthDate", "address")))
                .everyResource((name, type) -> {
                    if (!WRITABLE.contains(name)) {
                        forCustomers(id -> Access.all().readOnly()).accept(type);
                    }
                });
    }

    /** The header stands in for a real sign-in. */
    static Visitor visitorOf(Request request) {
        return new Visitor(request.header("Customer-Id").orElse(null));
    }

    private static Consumer<ResourceConfig<Object>> forCustomers(Function<String, Access> rule) {
        return type -> type.access(
                Visitor.class,
                visitor -> visitor.customerId() == null ? Access.all() : rule.apply(visitor.customerId()));
    }
}
