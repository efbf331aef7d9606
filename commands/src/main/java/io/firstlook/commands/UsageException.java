package io.firstlook.commands;

import java.util.function.Supplier;

/** The user gave something that cannot be used. The message is shown as it is, and the exit status is 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    public UsageException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Does something with what the user gave. An {@link IllegalArgumentException} from it is the user's to mend. */
    public static <T> T checked(Supplier<T> use) {
        try {
            return use.get();
        } catch (IllegalArgumentException refusal) {
            throw new UsageException(String.valueOf(refusal.getMessage()), refusal);
        }
    }
}
