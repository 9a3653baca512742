package dev.linkage.jsonapi.openapi;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Guard;
import dev.linkage.jsonapi.web.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The security requirements of an operation. A request is let in by the first way whose guards all pass.
 *
 * @param ways the guards of each requirement
 */
record SecurityRequirements(List<List<Guard>> ways) implements Guard {

    /** Of several refusals, a 401 says least: the client may not even have tried that way. */
    @Override
    public @Nullable Response check(Call call) throws Exception {
        Response telling = null;
        for (List<Guard> way : ways) {
            Response refusal = refusalOf(way, call);
            if (refusal == null) {
                return null;
            }
            if (telling == null || (telling.status() == 401 && refusal.status() != 401)) {
                telling = refusal;
            }
        }
        return telling;
    }

    private static @Nullable Response refusalOf(List<Guard> way, Call call) throws Exception {
        try {
            for (Guard guard : way) {
                Response refusal = guard.check(call);
                if (refusal != null) {
                    return refusal;
                }
            }
            return null;
        } catch (JsonApiException e) {
            if (e.status() >= 500) {
                throw e;
            }
            return Response.errors(e.errors());
        }
    }
}
