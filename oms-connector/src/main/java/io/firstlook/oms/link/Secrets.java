package io.firstlook.oms.link;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps passwords and tokens out of messages. Drivers and servers like to quote what they were sent. */
public final class Secrets {
    private static final Pattern IN_URL = Pattern.compile("(?i)((?:password|pwd|token|secret|key)=)[^&;\\s]+");
    private static final Pattern BEFORE_HOST = Pattern.compile("(//|:thin:)[^@\\s]+@");
    private static final int LONGEST_MESSAGE = 600;

    private final List<String> values;

    public Secrets(Collection<String> secrets) {
        // "Bearer abc" may come back as "abc". Hiding a word of under four letters would only garble the message.
        values = secrets.stream()
                .flatMap(secret -> Stream.of(secret, secret.substring(secret.lastIndexOf(' ') + 1)))
                .filter(secret -> secret.length() >= 4)
                .toList();
    }

    public String hide(String text) {
        String hidden = text;
        for (String value : values) {
            hidden = hidden.replace(value, "***");
        }
        hidden = BEFORE_HOST.matcher(hidden).replaceAll("$1***@");
        hidden = IN_URL.matcher(hidden).replaceAll("$1***").replaceAll("\\s+", " ");
        return hidden.length() > LONGEST_MESSAGE ? hidden.substring(0, LONGEST_MESSAGE) + "..." : hidden;
    }

    /** One line that tells of a failure and its causes. */
    public String describe(Throwable failure) {
        var text = new StringBuilder();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String message =
                    requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
            if (!(cause instanceof ExecutionException) && text.indexOf(message) < 0) {
                text.append(text.isEmpty() ? "" : ": ").append(message);
            }
        }
        return hide(text.toString());
    }
}
