package dev.linkage.jsonapi.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.UriUtils;

/** The same client's request with another method and path, to match rules and mappings against. It is never dispatched. */
final class OtherRequest extends HttpServletRequestWrapper {

    /** What Spring notes about a request's path. */
    private static final Pattern PROGRESS = Pattern.compile("(?i).*(\\.PATH|\\.HandlerMapping\\..*)");

    private final String method;
    private final String path;
    private final Map<String, Object> attributes = new HashMap<>();

    /** @param path the encoded path below the application's root */
    OtherRequest(HttpServletRequest real, String method, String path) {
        super(real);
        this.method = method;
        this.path = path;
        for (String name : Collections.list(real.getAttributeNames())) {
            if (!PROGRESS.matcher(name).matches()) {
                attributes.put(name, real.getAttribute(name));
            }
        }
        ServletRequestPathUtils.parseAndCache(this);
    }

    HttpServletRequest real() {
        return (HttpServletRequest) getRequest();
    }

    @Override
    public String getMethod() {
        return method;
    }

    @Override
    public String getRequestURI() {
        return getContextPath() + path;
    }

    @Override
    @SuppressWarnings("JdkObsolete") // The Servlet API returns a StringBuffer.
    public StringBuffer getRequestURL() {
        StringBuffer url = super.getRequestURL();
        return url.replace(url.length() - super.getRequestURI().length(), url.length(), getRequestURI());
    }

    @Override
    public String getServletPath() {
        return super.getPathInfo() == null ? UriUtils.decode(path, UTF_8) : super.getServletPath();
    }

    @Override
    public @Nullable String getPathInfo() {
        return super.getPathInfo() == null
                ? null
                : UriUtils.decode(path, UTF_8).substring(getServletPath().length());
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return attributes.get(name);
    }

    @Override
    public Enumeration<String> getAttributeNames() {
        return Collections.enumeration(List.copyOf(attributes.keySet()));
    }

    @Override
    public void setAttribute(String name, @Nullable Object value) {
        attributes.compute(name, (key, former) -> value);
    }

    @Override
    public void removeAttribute(String name) {
        attributes.remove(name);
    }
}
