package io.firstlook.commands.config;

import io.firstlook.commands.UsageException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * One place in the configuration file.
 *
 * @param path such as {@code travel.osrm.url}; empty for the whole file
 * @param line of its key
 */
record YamlSetting(String file, String path, int line, Node node) {

    /** Far beyond any real file. An anchor can merge itself, and SnakeYAML's own merging then never ends. */
    private static final int MOST_MERGES = 100;

    /** Written with no value, which is the same as left out. */
    boolean isBlank() {
        return node instanceof ScalarNode && node.getTag().equals(Tag.NULL);
    }

    /** Empty unless it is one value. */
    Optional<String> text() {
        return node instanceof ScalarNode scalar && !isBlank() ? Optional.of(scalar.getValue()) : Optional.empty();
    }

    /** A mapping's entries by key, as written. What {@code <<} merges in gives way to the mapping's own. */
    Map<String, YamlSetting> entries() {
        Map<String, YamlSetting> entries = new LinkedHashMap<>();
        Deque<Node> sources = new ArrayDeque<>(isBlank() ? List.of() : List.of(node));
        for (int merges = 0; !sources.isEmpty(); merges++) {
            if (!(sources.remove() instanceof MappingNode mapping) || merges > MOST_MERGES) {
                throw fault(name() + " must hold settings, each on a line of its own as 'name: value'.");
            }
            Map<String, YamlSetting> own = new LinkedHashMap<>();
            for (NodeTuple entry : mapping.getValue()) {
                Node value = entry.getValueNode();
                if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                    throw fault(name() + " has a key that is not a plain name.");
                } else if (key.getTag().equals(Tag.MERGE)) {
                    sources.addAll(value instanceof SequenceNode several ? several.getValue() : List.of(value));
                } else {
                    new YamlSetting(file, pathOf(shown(key)), lineOf(key), value).putOnce(key.getValue(), own);
                }
            }
            own.forEach(entries::putIfAbsent);
        }
        return entries;
    }

    void putOnce(String key, Map<String, YamlSetting> siblings) {
        YamlSetting earlier = siblings.put(key, this);
        if (earlier != null) {
            throw fault(path + " is also set on line " + earlier.line + ". Keep one.");
        }
    }

    String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    /** A single value counts as a list of one. */
    List<YamlSetting> items() {
        List<Node> items = node instanceof SequenceNode list ? list.getValue() : List.of(node);
        return IntStream.range(0, items.size())
                .mapToObj(index -> new YamlSetting(
                        file, path + "[" + (index + 1) + "]", lineOf(items.get(index)), items.get(index)))
                .toList();
    }

    private String name() {
        return path.isEmpty() ? "the file" : path;
    }

    UsageException fault(String what) {
        return new UsageException(file + " line " + line + ": " + what);
    }

    /** With the space left out, "password:value" is all key. */
    private static String shown(ScalarNode key) {
        return key.getValue().replaceFirst("(?s)([:=]).+", "$1...");
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
