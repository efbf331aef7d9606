package io.firstlook.files.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Parses JSON, with the comments and trailing commas that people leave in it. */
public final class JsonText {
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(FileLimits.NESTING)
                            .maxTokenCount(FileLimits.CELLS)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(
                            JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA,
                            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_SINGLE_QUOTES)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private JsonText() {}

    /** The values of a text that holds one or more. */
    public static List<JsonNode> values(String text) throws JsonProcessingException {
        return values(new StringReader(text));
    }

    /** The values of a file, which is measured before any is held. */
    public static List<JsonNode> values(FileText text) {
        String file = text.file().name();
        try (JsonParser parser =
                JSON.createParser(text.open()).disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)) {
            long inPages = 0;
            while (parser.nextToken() != null) {
                JsonStreamContext within = parser.getParsingContext();
                // The records of several lists, one after another, make one table.
                inPages += parser.currentToken().isStructEnd() && within.inArray() && within.getNestingDepth() == 1
                        ? 1
                        : 0;
                FileLimits.check(file, Math.max(inPages, within.getEntryCount()), FileLimits.ROWS, "rows");
            }
            return values(text.open());
        } catch (JsonProcessingException broken) {
            throw refusal(file, broken);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    private static List<JsonNode> values(Reader text) throws JsonProcessingException {
        List<JsonNode> values = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(text)) {
            while (parser.nextToken() != null) {
                values.add(JSON.readTree(parser));
            }
            return values;
        } catch (JsonProcessingException broken) {
            throw broken;
        } catch (IOException | NumberFormatException broken) {
            throw new JsonParseException(null, "a number is out of range", broken);
        }
    }

    private static UnusableFile refusal(String file, JsonProcessingException broken) {
        if (broken instanceof StreamConstraintsException) {
            return new UnusableFile(
                    String.format(
                            Locale.ROOT,
                            "%s is beyond the limits for JSON: %d levels of nesting, %,d keys and values, and 1,000 digits in a number.",
                            file,
                            FileLimits.NESTING,
                            FileLimits.CELLS),
                    broken);
        }
        String where = broken.getLocation() == null
                ? ""
                : " line " + broken.getLocation().getLineNr() + ", column "
                        + broken.getLocation().getColumnNr();
        return new UnusableFile(file + where + ": " + why(broken), broken);
    }

    public static String why(JsonProcessingException broken) {
        String fault = broken.getOriginalMessage().replaceAll("(?s)( \\(start marker| \\(for |: was expect).*", "");
        return "the JSON is broken: " + fault.replaceAll("\\p{Cc}", " ");
    }

    /** A value as a file's cell, or a column of the OMS, holds it. */
    public static String cell(JsonNode value) {
        if (value.isMissingNode() || value.isNull()) {
            return "";
        }
        return value.isContainerNode()
                ? value.toString()
                : value.isBigDecimal() ? Spelling.plain(value.decimalValue()) : value.asText();
    }
}
