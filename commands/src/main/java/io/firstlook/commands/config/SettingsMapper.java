package io.firstlook.commands.config;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Skills;
import io.firstlook.planner.model.TicketType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Jackson, set up for the modules' settings records, which carry none of its annotations. */
final class SettingsMapper {
    private SettingsMapper() {}

    /** Relative paths start from {@code folder}. */
    static JsonMapper of(Path folder) {
        return JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.KEBAB_CASE)
                .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
                .withCoercionConfigDefaults(all -> all.setCoercion(CoercionInputShape.EmptyString, CoercionAction.Fail))
                .addMixIn(AwcSettings.class, PlanBesideTimers.class)
                .addMixIn(PlanSettings.class, NeedsAsInAFile.class)
                .addModule(new SimpleModule()
                        .addSerializer(Duration.class, ToStringSerializer.instance)
                        .addDeserializer(Duration.class, fromText(SettingValues::duration))
                        .addDeserializer(Instant.class, fromText(Instant::parse))
                        .addDeserializer(ZoneId.class, fromText(ZoneId::of))
                        .addDeserializer(Path.class, fromText(folder::resolve)))
                .build();
    }

    private static <T> JsonDeserializer<T> fromText(Function<String, T> parse) {
        return new JsonDeserializer<>() {
            @Override
            public T deserialize(JsonParser value, DeserializationContext context) throws IOException {
                return parse.apply(value.getText());
            }
        };
    }

    /** A {@code planning} section has the planner's and the dispatcher's settings side by side. */
    interface PlanBesideTimers {
        @JsonUnwrapped
        PlanSettings plan();
    }

    interface NeedsAsInAFile {
        @JsonDeserialize(contentUsing = SkillList.class)
        Map<TicketType, Set<String>> needs();
    }

    /** A class's skills may also be written as one text. */
    static final class SkillList extends JsonDeserializer<Set<String>> {
        @Override
        public Set<String> deserialize(JsonParser words, DeserializationContext context) throws IOException {
            return Skills.parse(String.join(",", context.readValue(words, String[].class)));
        }
    }
}
