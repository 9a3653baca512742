package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.error.JsonApiException;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpHeaders;

/** Takes the answer to a {@link StandInRequest}, and keeps nothing but its status and its challenge. */
final class StandInResponse extends HttpServletResponseWrapper {

    private final List<String> challenges = new ArrayList<>();
    private int status = SC_OK;

    StandInResponse(HttpServletResponse real) {
        super(real);
    }

    /** Returns the refusal for a stand-in that was not let through, and puts any challenge on the real response. */
    JsonApiException refusal() {
        if (status == SC_UNAUTHORIZED) {
            challenges.stream()
                    .distinct()
                    .forEach(challenge -> super.addHeader(HttpHeaders.WWW_AUTHENTICATE, challenge));
        }
        return SpringErrors.of(status == SC_UNAUTHORIZED ? status : SC_FORBIDDEN, null)
                .toException();
    }

    @Override
    public int getStatus() {
        return status;
    }

    @Override
    public void setStatus(int code) {
        status = code;
    }

    @Override
    public void sendError(int code) {
        status = code;
    }

    @Override
    public void sendError(int code, String message) {
        status = code;
    }

    @Override
    public void addHeader(String name, String value) {
        if (HttpHeaders.WWW_AUTHENTICATE.equalsIgnoreCase(name)) {
            challenges.add(value);
        }
    }

    @Override
    public void setHeader(String name, String value) {
        addHeader(name, value);
    }

    @Override
    public PrintWriter getWriter() {
        return new PrintWriter(Writer.nullWriter());
    }

    @Override
    public ServletOutputStream getOutputStream() {
        return new ServletOutputStream() {
            @Override
            public boolean isReady() {
                return true;
            }

            @Override
            public void setWriteListener(WriteListener listener) {}

            @Override
            public void write(int oneByte) {}
        };
    }

    @Override
    public void sendRedirect(String location) {}

    @Override
    public void addCookie(Cookie cookie) {}

    @Override
    public void setContentType(String type) {}

    @Override
    public void setContentLength(int length) {}

    @Override
    public void setContentLengthLong(long length) {}

    @Override
    public void flushBuffer() {}

    @Override
    public void reset() {}
}
