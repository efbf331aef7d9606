package io.firstlook.files.text;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.jspecify.annotations.Nullable;

/** Parses XML into the same tree as JSON: elements and attributes are keys, and a repeated element is a list. */
public final class XmlText {
    private static final XmlMapper XML = new XmlMapper();

    /** A declared form of Unicode is often the wrong one, so only a code page counts. */
    private static final Pattern CODE_PAGE =
            Pattern.compile("(?i)\\s*+<\\?xml[^>]*encoding\\s*=\\s*['\"](?!utf)([a-z][\\w.-]*)");

    private XmlText() {}

    /** An object whose one key is the root element. The file is measured before any of it is held. */
    public static JsonNode tree(InputFile file, @Nullable Charset codePage, Consumer<String> notes) {
        Matcher declared = CODE_PAGE.matcher(new FileText(file, StandardCharsets.ISO_8859_1).head());
        boolean counts = codePage == null && declared.lookingAt() && Charset.isSupported(declared.group(1));
        var text = FileText.of(file, counts ? Charset.forName(declared.group(1)) : codePage, notes);
        try {
            measure(file.name(), XML.createParser(elements(text)));
            XMLStreamReader elements = elements(text);
            JsonParser parser = XML.createParser(elements);
            String name = elements.getLocalName();
            JsonNode root = XML.readTree(parser);
            return XML.createObjectNode().set(name, root.isEmpty() ? XML.createArrayNode() : root);
        } catch (IOException | XMLStreamException broken) {
            String fault = String.valueOf(broken.getMessage())
                    .replaceFirst("(?s).*?\\[row,col]:\\[(\\d+).*?Message: ([^\n]*).*", "in line $1: $2");
            throw new UnusableFile(file.name() + ": the XML is broken " + fault, broken);
        }
    }

    private static void measure(String file, JsonParser parser) throws IOException {
        long values = 0;
        int placemarks = 0;
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            // KML spreads its rows over folders, and packs a shape's numbers into one text.
            placemarks += token == JsonToken.FIELD_NAME && parser.getText().equals("Placemark") ? 1 : 0;
            values += token == JsonToken.VALUE_STRING
                            && "coordinates".equals(parser.getParsingContext().getCurrentName())
                    ? 1
                            + 2
                                    * parser.getText()
                                            .chars()
                                            .filter(letter -> letter == ',')
                                            .count()
                    : 1;
            FileLimits.check(
                    file, Math.max(placemarks, parser.getParsingContext().getEntryCount()), FileLimits.ROWS, "rows");
            FileLimits.check(file, values, FileLimits.CELLS, "keys and values");
            FileLimits.check(
                    file, parser.getParsingContext().getNestingDepth() + 1, FileLimits.NESTING, "levels of nesting");
        }
    }

    /** Nothing that the file points to is opened. */
    private static XMLStreamReader elements(FileText text) throws IOException, XMLStreamException {
        XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Many writers use the gx and xsi prefixes without declaring them.
        parsers.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        BufferedReader letters = text.open();
        var unused = letters.skip(Math.max(0, text.head().indexOf('<')));
        return new StreamReaderDelegate(parsers.createXMLStreamReader(letters)) {
            @Override
            public String getLocalName() {
                return super.getLocalName().substring(super.getLocalName().indexOf(':') + 1);
            }
        };
    }
}
