package dev.linkage.tracker;

import dev.linkage.jsonapi.JsonApiBuilder;
import dev.linkage.jsonapi.config.Access;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spring.JsonApiCustomizer;
import dev.linkage.jsonapi.spring.RoutesCustomizer;
import dev.linkage.jsonapi.web.RoutesBuilder;
import dev.linkage.jsonapi.write.Verb;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;

/** What each caller may see and do. */
@Component
class Rules implements JsonApiCustomizer, RoutesCustomizer {
    private final ApplicationEventPublisher events;

    Rules(ApplicationEventPublisher events) {
        this.events = events;
    }

    @Override
    public void customize(RoutesBuilder routes) {
        // docs:start spring-caller
        routes.caller(request -> request.principal().orElse(null) instanceof Authentication user
                ? user.getPrincipal()
                : Member.visitor());
        // docs:end
    }

    @Override
    public void customize(JsonApiBuilder api) {
        // docs:start spring-rules
        api.everyResource((name, type) -> type.hide("team")
                .access(Member.class, member -> Access.where(Filter.eq("team", member.team)))
                .beforeWrite(change -> {
                    if (change.verb() == Verb.CREATE) {
                        change.set("team", change.caller(Member.class).orElseThrow().team);
                    }
                }));
        // docs:end

        // docs:start after-commit
        api.resource(
                Account.class,
                accounts -> accounts.writeOnly("password", String.class, Security.PASSWORDS::encode)
                        .access(Member.class, member -> Access.all().deny(Verb.UPDATE, Verb.DELETE))
                        .afterCommit(
                                change -> events.publishEvent(new SignedUp(String.valueOf(change.value("email"))))));
        // docs:end

        // docs:start soft-delete
        api.resource(Task.class, tasks -> tasks.softDelete("deletedAt").hide("deletedAt"));
        // docs:end
    }
}
