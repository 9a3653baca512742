package dev.linkage.demo;

import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.server.CompressionConfig;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpStream;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Jetty's own compression, for the clients that ask for it. A large document is mostly links, which shrink to almost nothing. */
final class Gzip extends CompressionHandler {

    /** What fits in one packet gains nothing. */
    private static final int LEAST_BYTES = 1400;

    Gzip(Handler handler) {
        super(handler);
        GzipCompression gzip = new GzipCompression();
        gzip.setMinCompressSize(LEAST_BYTES);
        putCompression(gzip);
        putConfiguration(
                "/*",
                CompressionConfig.builder()
                        .defaults()
                        .decompressExcludePath("/*")
                        .build());
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws Exception {
        String accepted = request.getHeaders().get(HttpHeader.ACCEPT_ENCODING);
        if (accepted == null || !accepted.contains("gzip")) {
            return getHandler().handle(request, response, callback);
        }
        request.addHttpStreamWrapper(stream -> new HttpStream.Wrapper(stream) {
            /** Jetty gives a 304 its ETag twice. */
            @Override
            public void prepareResponse(HttpFields.Mutable headers) {
                if (headers.contains(HttpHeader.ETAG)) {
                    headers.put(HttpHeader.ETAG, headers.get(HttpHeader.ETAG));
                }
                super.prepareResponse(headers);
            }
        });
        return super.handle(request, response, callback);
    }
}
