package dev.linkage.jsonapi.openapi;

import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.openapi.describe.Describer;
import dev.linkage.jsonapi.openapi.describe.Settings;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Routes;
import org.jspecify.annotations.Nullable;

/** The bytes of a generated description. Where no access rule could make them differ between callers, they are kept. */
final class ServedDescription {
    private final Settings settings;

    /** Only one is kept, since a request's headers can choose the server's path. */
    private @Nullable Kept kept;

    ServedDescription(Settings settings) {
        this.settings = settings;
    }

    byte[] bytesFor(Call call) {
        String server = DescriptionRoute.pathOf(call.api().baseUrl());
        boolean differs = call.api().types().stream().anyMatch(TypeDescription::hasAccessRules);
        return differs ? describe(call, server) : sameForAll(call, server);
    }

    private synchronized byte[] sameForAll(Call call, String server) {
        if (kept == null || !kept.routes.equals(call.routes()) || !kept.server.equals(server)) {
            kept = new Kept(call.routes(), server, describe(call, server));
        }
        return kept.bytes;
    }

    private byte[] describe(Call call, String server) {
        return Json.write(new Describer(settings, call.routes(), call.api()).describe(server));
    }

    @SuppressWarnings("ArrayRecordComponent") // It is never compared or handed out.
    private record Kept(Routes routes, String server, byte[] bytes) {}
}
