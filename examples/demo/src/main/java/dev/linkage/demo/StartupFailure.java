package dev.linkage.demo;

/** Why the demo can't start, in words for its user. */
final class StartupFailure extends RuntimeException {

    private static final long serialVersionUID = 1L;

    StartupFailure(String message) {
        super(message);
    }

    StartupFailure(String message, Exception cause) {
        super(message + ": " + cause.getMessage(), cause);
    }
}
