package dev.linkage.jsonapi.web.servlet;

import jakarta.servlet.ServletRequest;
import java.io.IOException;
import java.io.InputStream;

/** Opens a request's body only to read it. Once it is open, the container no longer parses a form or gives a reader. */
final class DeferredBody extends InputStream {
    private final ServletRequest request;

    DeferredBody(ServletRequest request) {
        this.request = request;
    }

    @Override
    public int read() throws IOException {
        return request.getInputStream().read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return request.getInputStream().read(buffer, offset, length);
    }
}
