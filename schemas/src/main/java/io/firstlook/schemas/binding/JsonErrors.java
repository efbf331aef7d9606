package io.firstlook.schemas.binding;

import com.fasterxml.jackson.databind.JsonNode;

/** Words the faults of a JSON value. */
final class JsonErrors {
    private static final int SHOWN = 60;

    private JsonErrors() {}

    static IllegalArgumentException of(String path, JsonNode found, String expected) {
        String text = found.toString();
        String shown = text.length() > SHOWN ? text.substring(0, SHOWN) + "…" : text;
        String name = path.isEmpty() ? "the record" : path;
        return new IllegalArgumentException(
                name + " is " + (shown.isEmpty() ? "missing" : shown) + "; use " + expected);
    }

    static String child(String path, String field) {
        return path.isEmpty() ? field : path + "." + field;
    }
}
