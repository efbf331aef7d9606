package io.firstlook.files.formats;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.firstlook.files.columns.FileKind;
import io.firstlook.files.text.FileLimits;
import io.firstlook.files.text.FileText;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.UnusableFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Reads KML, by turning each placemark into a GeoJSON feature. Nothing that the file points to is opened. */
public final class KmlPlacemarks {
    private static final Pattern ROOT = Pattern.compile("<(?:\\w{1,20}:)?(?:kml|Placemark)[\\s>]");

    private static final Pattern CODE_PAGE =
            Pattern.compile("(?i)\\s*+<\\?xml[^>]*encoding\\s*=\\s*['\"](?!utf)([a-z][\\w.-]*)");
    private static final Pattern TUPLE =
            Pattern.compile("(?<![^\\s,])([^\\s,]++)\\s*+,\\s*+([^\\s,]++)(?:\\s*+,\\s*+[^\\s,]++)?");

    /** GIS tools write the fields into the balloon, as the rows of a table or as lines of "name: value". */
    private static final Pattern BALLOON_FIELD = Pattern.compile("(?m)^\\h*+([^:=\\t\\n]{1,64}+)[:=\\t]\\h*+(.*)$");

    private final String file;
    private final boolean onlyCounts;
    private final List<ObjectNode> features = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final Deque<String> open = new ArrayDeque<>();
    private final StringBuilder text = new StringBuilder();
    private ObjectNode feature = JsonNodeFactory.instance.objectNode();
    private String fieldName = "";
    private boolean hasLinks;
    private int placemarks;
    private long values;

    private KmlPlacemarks(String file, boolean onlyCounts) {
        this.onlyCounts = onlyCounts;
        this.file = file;
    }

    public static boolean looksLikeKml(String text) {
        return text.stripLeading().startsWith("<") && ROOT.matcher(text).find();
    }

    /** The placemarks of all the documents, in whatever folders. */
    public static Grid grid(String file, List<InputFile> documents, FileKind kind, @Nullable Charset codePage) {
        var count = new KmlPlacemarks(file, true);
        documents.forEach(document -> count.read(text(document, codePage, note -> {})));
        var map = new KmlPlacemarks(file, false);
        documents.forEach(document -> map.read(text(document, codePage, map.notes::add)));
        if (map.hasLinks && map.features.isEmpty()) {
            throw new UnusableFile(file + " has no placemarks, only links, which are not followed."
                    + " Save what it links to as KML or KMZ.");
        }
        if (map.hasLinks) {
            map.notes.add("links to other files are not followed, so placemarks may be missing.");
        }
        Grid grid = map.features.isEmpty() ? Grid.withNoRows(file, kind) : map.rows();
        grid.notes.addAll(map.notes);
        return grid;
    }

    /** A declared code page counts as the user's would. A declared form of Unicode does not: it is often the wrong one. */
    private static FileText text(InputFile document, @Nullable Charset codePage, Consumer<String> notes) {
        Matcher declared = CODE_PAGE.matcher(new FileText(document, StandardCharsets.ISO_8859_1).head());
        boolean counts = codePage == null && declared.lookingAt() && Charset.isSupported(declared.group(1));
        return FileText.of(document, counts ? Charset.forName(declared.group(1)) : codePage, notes);
    }

    private Grid rows() {
        // A name is only a label, and every placemark may be called "Outage".
        boolean namesAreIds = features.stream()
                        .map(each -> each.path("name").asText())
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .count()
                == features.size();
        var records = new FlatRecords(file, "", 0);
        int number = 0;
        for (ObjectNode each : features) {
            if (namesAreIds) {
                each.set("id", each.get("name"));
            }
            records.add(++number, each);
        }
        return records.grid();
    }

    private void read(FileText document) {
        XMLInputFactory parsers = XMLInputFactory.newDefaultFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Many writers use the gx and xsi prefixes without declaring them.
        parsers.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            BufferedReader letters = document.open();
            var unused = letters.skip(Math.max(0, document.head().indexOf('<')));
            XMLStreamReader xml = parsers.createXMLStreamReader(letters);
            while (xml.hasNext()) {
                switch (xml.next()) {
                    case XMLStreamConstants.START_ELEMENT -> start(xml);
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> text.append(xml.getText());
                    case XMLStreamConstants.END_ELEMENT ->
                        end(open.pop(), text.toString().strip());
                    default -> {
                        // Comments and declarations hold no data.
                    }
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        } catch (XMLStreamException broken) {
            String line = broken.getLocation() == null
                    ? ""
                    : " line " + broken.getLocation().getLineNumber();
            throw new UnusableFile(
                    file + line + ": the KML is broken: "
                            + String.valueOf(broken.getMessage()).replaceFirst("(?s).*?Message: ", ""),
                    broken);
        }
    }

    private void start(XMLStreamReader xml) {
        String element = xml.getLocalName().substring(xml.getLocalName().indexOf(':') + 1);
        open.push(element);
        FileLimits.check(file, open.size(), FileLimits.NESTING, "levels of nesting");
        count(1);
        text.setLength(0);
        hasLinks |= element.equals("NetworkLink");
        if (element.equals("Placemark") && onlyCounts) {
            FileLimits.check(file, ++placemarks, FileLimits.ROWS, "rows");
        } else if (element.equals("Placemark")) {
            feature = feature.objectNode().put("type", "Feature");
            Stream.ofNullable(xml.getAttributeValue(null, "id")).forEach(id -> feature.put("id", id));
            features.add(feature);

        } else if (element.endsWith("Data")) {
            fieldName = requireNonNullElse(xml.getAttributeValue(null, "name"), "");
        }
    }

    private void end(String element, String content) {
        text.setLength(0);
        if (element.equals("coordinates")) {
            TUPLE.matcher(content).results().forEach(corner -> count(4));
        }
        if (onlyCounts || !open.contains("Placemark")) {
            return;
        }
        ObjectNode fields = feature.withObjectProperty("properties");
        switch (element) {
            case "name" -> {
                if ("Placemark".equals(open.peek())) {
                    feature.put("name", content);
                    fields.put("placemark name", content);
                }
            }
            case "description" -> addBalloon(content, fields);
            case "value", "SimpleData" -> fields.put(fieldName, content);
            case "when", "begin" -> fields.put("timestamp", content);
            case "coordinates" -> addCorners(content);
            default -> {
                if ("ExtendedData".equals(open.peek()) && !element.endsWith("Data")) {
                    fields.put(element, content);
                }
            }
        }
    }

    private static void addBalloon(String html, ObjectNode fields) {
        String lines = (html.contains("</") ? html.replaceAll("(?<=>)\\s++(?=<)", " ") : html)
                .replaceAll("(?i)</t[dh]>", "\t")
                .replaceAll("(?i)<(br|/?tr|/p|/li|/div)\\b[^<>]*+>", "\n")
                .replaceAll("<[/a-zA-Z][^<>]*+>", "")
                .replace("&nbsp;", " ")
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
        BALLOON_FIELD
                .matcher(lines)
                .results()
                .forEach(field -> fields.putIfAbsent(field.group(1).strip(), fields.textNode(field.group(2))));
        if (!lines.contains("\t")) {
            fields.putIfAbsent("remarks", fields.textNode(lines));
        }
    }

    private void addCorners(String tuples) {
        ArrayNode parts = feature.withObjectProperty("geometry").withArrayProperty("geometries");
        boolean isRing = open.contains("LinearRing");
        // A polygon's holes follow its outline.
        ArrayNode paths = open.contains("innerBoundaryIs") && !parts.isEmpty()
                ? parts.get(parts.size() - 1).withArrayProperty("coordinates")
                : parts.addObject()
                        .put("type", isRing ? "Polygon" : "LineString")
                        .putArray("coordinates");
        ArrayNode path = paths.addArray();
        for (Matcher tuple = TUPLE.matcher(tuples); tuple.find(); ) {
            path.addArray().add(tuple.group(1)).add(tuple.group(2));
        }
    }

    /** Counts as JSON's keys and values are counted. */
    private void count(int more) {
        values += more;
        FileLimits.check(file, values, FileLimits.CELLS, "elements and coordinates");
    }
}
