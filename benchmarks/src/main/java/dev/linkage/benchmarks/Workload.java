package dev.linkage.benchmarks;

/** A document that contenders produce. Those named W start from objects, and the others from a request. Those named S are timed only over HTTP. */
public enum Workload {
    W1("one track"),
    W2("100 tracks with to-one linkage"),
    W3("100 albums with include=artist,tracks.genre"),
    W4("1,000 tracks with fields[tracks]=name,unit-price"),
    W3X10("W3 at ten times the rows"),
    S1("/tracks/1"),
    S2("/tracks/1?include=album.artist,genre"),
    R2("/tracks?page[size]=100"),
    R3("/albums?page[size]=100&include=artist,tracks.genre"),
    R4("/customers?page[size]=20&include=invoices.invoice-lines.track.album.artist"),
    R3X10("/albums?page[size]=1000&include=artist,tracks.genre");

    private final String description;

    Workload(String description) {
        this.description = description;
    }

    /** Returns the path of a request, without its first slash. */
    public String path() {
        return description
                .substring(1, description.length() - queryString().length())
                .replace("?", "");
    }

    /** Returns the raw query string of a request. */
    public String queryString() {
        return description.contains("?") ? description.substring(description.indexOf('?') + 1) : "";
    }

    public String description() {
        return description;
    }

    boolean isRequest() {
        return description.startsWith("/");
    }

    boolean isTenfold() {
        return this == W3X10 || this == R3X10;
    }
}
