package dev.linkage.jsonapi.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.http.HttpHeaders;
import org.springframework.web.util.UriUtils;

/**
 * A request of MockMvc's, as a client would have sent it. The mock keeps {@code param(...)} out of its query string, and adds the
 * charset of Spring Boot's filter to its {@code Content-Type}.
 */
final class MockRequest extends HttpServletRequestWrapper {
    private MockRequest(HttpServletRequest request) {
        super(request);
    }

    /** Returns any other request as it is. */
    static HttpServletRequest asSent(HttpServletRequest request) {
        return innermost(request).getClass().getName().startsWith("org.springframework.mock.web.")
                ? new MockRequest(request)
                : request;
    }

    static HttpServletRequest innermost(HttpServletRequest request) {
        return request instanceof HttpServletRequestWrapper wrapper
                ? innermost((HttpServletRequest) wrapper.getRequest())
                : request;
    }

    @Override
    public String getQueryString() {
        String sent = Objects.requireNonNullElse(super.getQueryString(), "");
        List<String> pairs = new ArrayList<>(sent.isEmpty() ? List.of() : List.of(sent.split("&", -1)));
        List<String> names = pairs.stream()
                .map(pair -> UriUtils.decode(pair.split("=", -1)[0], UTF_8))
                .toList();
        getParameterMap()
                .forEach((name, values) -> Stream.of(values)
                        .skip(Collections.frequency(names, name))
                        .forEach(value -> pairs.add(UriUtils.encode(name, UTF_8)
                                + '='
                                + UriUtils.encode(Objects.toString(value, ""), UTF_8))));
        return String.join("&", pairs);
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return name.equalsIgnoreCase(HttpHeaders.CONTENT_TYPE)
                ? Collections.enumeration(Collections.list(super.getHeaders(name)).stream()
                        .map(type -> type.replaceFirst("(?i);charset=UTF-8", ""))
                        .toList())
                : super.getHeaders(name);
    }
}
