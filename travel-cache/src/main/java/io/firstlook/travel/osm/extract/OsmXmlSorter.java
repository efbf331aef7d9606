package io.firstlook.travel.osm.extract;

import com.carrotsearch.hppc.LongHashSet;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/**
 * Writes OpenStreetMap XML again in the one form that GraphHopper reads: nodes, ways, then relations, each once. Overpass
 * writes them in any order, repeats them without their tags, and may put the positions inside the ways. Editors give new ones
 * negative ids.
 */
final class OsmXmlSorter {
    private static final Pattern XML = Pattern.compile(".*\\.(osm|xml)(\\.gz)?");

    /** In the order in which GraphHopper expects them. */
    private static final List<String> PARTS = List.of("nd", "member", "tag");

    /** Negative ids are moved above this, which no real id comes near. */
    private static final long SPARE_IDS = 1L << 50;

    private record Element(String name, Map<String, String> attributes, List<Element> parts) {
        boolean isPoint() {
            return attributes.containsKey("lat") && attributes.containsKey("lon");
        }

        boolean isTagged(String kind) {
            return name.equals(kind) && parts.stream().anyMatch(part -> part.name.equals("tag"));
        }

        /** The nodes whose positions it gives: its own, or those of a way's points. */
        Stream<Element> nodes() {
            if (name.equals("node")) {
                return Stream.of(this).filter(Element::isPoint);
            }
            return parts.stream()
                    .filter(part -> part.name.equals("nd") && part.isPoint())
                    .map(point -> {
                        Map<String, String> node = new LinkedHashMap<>(point.attributes);
                        node.put("id", point.attributes.getOrDefault("ref", ""));
                        return new Element("node", node, List.of());
                    });
        }
    }

    private final Path source;
    private final XMLStreamWriter out;

    private OsmXmlSorter(Path source, XMLStreamWriter out) {
        this.source = source;
        this.out = out;
    }

    static boolean canRead(Path file) {
        return XML.matcher(nameOf(file)).matches();
    }

    static void sort(Path source, Path target) throws IOException, XMLStreamException {
        try (Writer text = Files.newBufferedWriter(target)) {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            out.writeStartElement("osm");
            new OsmXmlSorter(source, out).copyInOrder();
            out.writeEndDocument();
            out.flush();
        }
    }

    private void copyInOrder() throws IOException, XMLStreamException {
        var nodes = new LongHashSet();
        copy(nodes, element -> element.isTagged("node") ? element.nodes() : Stream.empty());
        copy(nodes, Element::nodes);
        var ways = new LongHashSet();
        copy(ways, element -> Stream.of(element).filter(way -> way.isTagged("way")));
        // A way with no tags may be a lake's shore.
        copy(ways, element -> Stream.of(element).filter(way -> way.name().equals("way")));
        copy(new LongHashSet(), element -> Stream.of(element).filter(relation -> relation.isTagged("relation")));
    }

    /** Reads the whole file each time, so that memory holds nothing but ids. */
    private void copy(LongHashSet written, Function<Element, Stream<Element>> chosen)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(source))) {
            XMLStreamReader in =
                    factory.createXMLStreamReader(nameOf(source).endsWith(".gz") ? new GZIPInputStream(bytes) : bytes);
            while (in.hasNext()) {
                if (in.next() == XMLStreamReader.START_ELEMENT
                        && Set.of("node", "way", "relation").contains(in.getLocalName())
                        && !"delete".equals(in.getAttributeValue(null, "action"))) {
                    for (Element element : chosen.apply(read(in)).toList()) {
                        if (written.add(idOf(element.attributes().getOrDefault("id", "")))) {
                            write(element);
                        }
                    }
                }
            }
        }
    }

    /** Reads to the element's end, and keeps its own parts but not theirs. */
    private static Element read(XMLStreamReader in) throws XMLStreamException {
        Element element = opened(in);
        for (int depth = 1; depth > 0; ) {
            int event = in.next();
            if (event == XMLStreamReader.START_ELEMENT && ++depth == 2) {
                element.parts().add(opened(in));
            } else if (event == XMLStreamReader.END_ELEMENT) {
                depth--;
            }
        }
        return element;
    }

    private static Element opened(XMLStreamReader in) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < in.getAttributeCount(); i++) {
            attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
        }
        return new Element(in.getLocalName(), attributes, new ArrayList<>());
    }

    private void write(Element element) throws XMLStreamException {
        out.writeStartElement(element.name());
        for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
            boolean isId = attribute.getKey().equals("id") || attribute.getKey().equals("ref");
            out.writeAttribute(
                    attribute.getKey(), isId ? Long.toString(idOf(attribute.getValue())) : attribute.getValue());
        }
        for (String kind : PARTS) {
            for (Element part : element.parts()) {
                if (part.name().equals(kind)) {
                    write(part);
                }
            }
        }
        out.writeEndElement();
    }

    private static long idOf(String text) throws XMLStreamException {
        try {
            long id = Long.parseLong(text);
            return id < 0 ? SPARE_IDS - id : id;
        } catch (NumberFormatException notAnId) {
            throw new XMLStreamException("'" + text + "' stands where an id should");
        }
    }

    private static String nameOf(Path file) {
        return file.toString().toLowerCase(Locale.ROOT);
    }
}
