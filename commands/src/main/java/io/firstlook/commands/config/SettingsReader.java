package io.firstlook.commands.config;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lays what the file sets over the defaults, and has Jackson build the records, whose constructors check the values. Each
 * part is tried by itself first, so that a refusal has a line.
 */
final class SettingsReader {
    private final Path folder;
    private final Environment environment;
    private final JsonMapper mapper;

    SettingsReader(Path folder, Environment environment) {
        this.folder = folder;
        this.environment = environment;
        this.mapper = SettingsMapper.of(folder);
    }

    /** With no defaults, whatever is left out reaches its record as null. */
    <T> T read(YamlSetting section, Class<T> type, @Nullable T defaults) {
        return mapper.convertValue(tree(section, mapper.constructType(type), mapper.valueToTree(defaults)), type);
    }

    private JsonNode tree(YamlSetting setting, JavaType type, JsonNode defaults) {
        if (type.isRecordType()) {
            return record(setting, type, defaults);
        }
        if (type.isMapLikeType()) {
            return map(setting, type, defaults);
        }
        if (type.isCollectionLikeType()) {
            var items = mapper.createArrayNode();
            setting.items().forEach(item -> items.add(tree(item, type.getContentType(), mapper.missingNode())));
            return items;
        }
        String written = setting.text()
                .orElseThrow(() -> setting.fault(
                        setting.path() + " takes one value: " + SettingValues.expected(type.getRawClass(), "") + "."));
        return value(setting, environment.fill(setting, written), type.getRawClass());
    }

    private JsonNode record(YamlSetting section, JavaType type, JsonNode defaults) {
        Map<String, JavaType> types = SettingNames.of(type.getRawClass());
        Map<String, YamlSetting> given = SettingNames.given(section, type.getRawClass());
        ObjectNode values = copyOf(defaults);
        types.forEach((name, inner) -> {
            YamlSetting setting = given.get(name);
            if (setting != null) {
                values.set(name, tree(setting, inner, defaults.path(name)));
            } else if (!values.has(name) && inner.hasRawClass(double.class)) {
                // Jackson would make it 0, which is a latitude too.
                throw section.fault(section.path() + "." + name + " is missing.");
            }
        });
        refusal(values, type).ifPresent(message -> {
            Stream<String> named =
                    Pattern.compile("[\\w-]+").matcher(message).results().map(word -> word.group());
            Stream<String> curedByDefault = given.keySet().stream()
                    .filter(name -> defaults.has(name)
                            && refusal(values.deepCopy().set(name, defaults.get(name)), type)
                                    .isEmpty());
            YamlSetting culprit = Stream.concat(named, curedByDefault)
                    .flatMap(name -> Stream.ofNullable(given.get(name)))
                    .findFirst()
                    .orElse(section);
            throw culprit.fault(
                    (message.contains(section.path() + ".") ? "" : culprit.path() + ": ") + environment.mask(message));
        });
        return values;
    }

    /** An AWC that gives a value for one class keeps those that the defaults give for the others. */
    private JsonNode map(YamlSetting setting, JavaType type, JsonNode defaults) {
        ObjectNode values = copyOf(defaults);
        setting.entries().forEach((key, entry) -> {
            JsonNode value = tree(entry, type.getContentType(), mapper.missingNode());
            boolean isFile = setting.path().endsWith(".client") && key.endsWith(".location");
            values.set(
                    value(entry, key, type.getKeyType().getRawClass()).asText(),
                    isFile ? kafkaFile(entry, value) : value);
        });
        return values;
    }

    /** Kafka takes a path as text. One that leads to a file only from the working directory is left to mean that file. */
    private JsonNode kafkaFile(YamlSetting setting, JsonNode given) {
        String path = value(setting, given.asText(), Path.class).asText();
        boolean stays = path.isEmpty() || (!Files.exists(folder.resolve(path)) && Files.exists(Path.of(path)));
        return stays ? given : TextNode.valueOf(folder.resolve(path).toString());
    }

    private JsonNode value(YamlSetting setting, String text, Class<?> type) {
        try {
            TextNode plain = TextNode.valueOf(SettingValues.plain(text, type));
            mapper.treeToValue(plain, type);
            return plain;
        } catch (JsonProcessingException | IllegalArgumentException | ArithmeticException | DateTimeException wrong) {
            // An address may hold a password.
            String shown = type == URI.class ? "not usable" : "'" + environment.mask(text) + "'";
            throw setting.fault(setting.path() + " is " + shown + "; use " + SettingValues.expected(type, text) + ".");
        }
    }

    /** What the record's constructor has against these values. */
    private Optional<String> refusal(JsonNode values, JavaType type) {
        try {
            mapper.treeToValue(values, type);
            return Optional.empty();
        } catch (JsonProcessingException failure) {
            if (failure.getCause() instanceof IllegalArgumentException refusal) {
                return Optional.of(String.valueOf(refusal.getMessage()));
            }
            // Jackson's own message may quote a secret.
            throw new IllegalStateException("cannot build " + type.getRawClass().getSimpleName(), failure.getCause());
        }
    }

    private ObjectNode copyOf(JsonNode defaults) {
        return defaults instanceof ObjectNode values ? values.deepCopy() : mapper.createObjectNode();
    }
}
