package dev.linkage.jsonapi.web.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.JsonApi;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the answer of a handler that found a hidden resource the same as that of one that found none. */
public final class HiddenAnswers {

    private static final byte[] NO_DATA = "{\"data\":null".getBytes(UTF_8);

    private HiddenAnswers() {}

    /** Returns null for a resource that the caller can't see, an empty list for a collection of only such, and else the answer. */
    public static @Nullable Object orNothing(JsonApi api, @Nullable Object answer) {
        List<?> objects = answer instanceof Collection<?> all
                ? new ArrayList<>(all)
                : Stream.ofNullable(answer).toList();
        try {
            if (objects.isEmpty()
                    || objects.stream().anyMatch(Objects::isNull)
                    || !api.collection(objects).identifiers().toData().isEmpty()) {
                return answer;
            }
        } catch (IllegalArgumentException noResource) {
            return answer;
        }
        return answer instanceof Collection ? List.of() : null;
    }

    /** Returns whether a body has null for its data, though a resource of its type could have been hidden, and so been 404. */
    public static boolean isTelltale(Supplier<byte[]> body, JsonApi withoutCaller, String type) {
        if (withoutCaller.type(type).stream()
                .flatMap(each -> each.fields().stream())
                .noneMatch(FieldDescription::needsCaller)) {
            return false;
        }
        byte[] bytes = body.get();
        return bytes.length > NO_DATA.length && Arrays.equals(bytes, 0, NO_DATA.length, NO_DATA, 0, NO_DATA.length);
    }
}
