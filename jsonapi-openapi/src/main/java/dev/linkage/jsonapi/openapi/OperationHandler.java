package dev.linkage.jsonapi.openapi;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.openapi.contract.CompiledOperation;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Handler;
import dev.linkage.jsonapi.web.Response;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Runs the application's handler of an operation, between the checks of its input and of its response. */
record OperationHandler(
        CompiledOperation endpoint, @Nullable Handler handler, boolean validatesResponse) implements Handler {

    private static final System.Logger LOG = System.getLogger(OpenApiRoutes.class.getName());

    @Override
    public Response handle(Call call) throws Exception {
        if (handler == null) {
            throw ApiError.of(501, "Not implemented")
                    .detail("The operation '" + endpoint.id() + "' has no handler yet.")
                    .toException();
        }
        Operation.of(call).input();
        Response response;
        try {
            response = endpoint.replies().respond(call, handler.handle(call));
        } catch (JsonApiException e) {
            check(call, Response.errors(e.errors()));
            throw e;
        }
        check(call, response);
        return response;
    }

    private void check(Call call, Response response) {
        List<String> faults = validatesResponse ? endpoint.replies().faultsOf(call.preview(response)) : List.of();
        if (!faults.isEmpty()) {
            String id = UUID.randomUUID().toString();
            LOG.log(
                    System.Logger.Level.ERROR,
                    "The " + response.status() + " response of '" + endpoint.id()
                            + "' breaks the description, with the error id " + id + ": " + String.join("; ", faults));
            throw ApiError.of(500, "Invalid response")
                    .id(id)
                    .detail("The server has logged the cause under this error's id.")
                    .toException();
        }
    }
}
