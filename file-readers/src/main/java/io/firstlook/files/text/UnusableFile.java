package io.firstlook.files.text;

/** Nothing in a file can be used. The message says where, what, and what to try. */
public final class UnusableFile extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnusableFile(String message) {
        super(message);
    }

    public UnusableFile(String message, Throwable cause) {
        super(message, cause);
    }
}
