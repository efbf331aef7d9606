package io.firstlook.oms.mapping;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.firstlook.files.text.FieldPath;
import io.firstlook.files.text.JsonText;
import io.firstlook.files.text.Spelling;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes rows of JSON objects. A mapped name is a {@link FieldPath}. */
public final class JsonRows {
    /** Keeps every digit of a number, and refuses trailing text and a field given twice. */
    public static final ObjectMapper JSON = new ObjectMapper()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonRows() {}

    /** Throws {@link Unreadable} if it is not JSON, or is beyond Jackson's limits on nesting and length. */
    public static JsonNode parse(byte[] json) {
        try {
            return JSON.readTree(json);
        } catch (IOException | NumberFormatException e) {
            String fault = e instanceof JsonProcessingException parsing ? parsing.getOriginalMessage() : e.getMessage();
            throw new Unreadable("it is not JSON: " + fault);
        }
    }

    /** A field that is left out counts as null, as is usual in JSON. */
    public static Row of(JsonNode object, List<String> columns) {
        if (!object.isObject()) {
            throw new Unreadable("expected a JSON object but found " + Spelling.quoted(object.toString()) + ".");
        }
        Map<String, String> values = new HashMap<>();
        for (String column : columns) {
            JsonNode value = FieldPath.at(object, column);
            values.put(Row.key(column), value.isMissingNode() ? Row.LEFT_OUT : JsonText.cell(value));
        }
        return new Row(values);
    }
}
