package io.firstlook.approval.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A view names a stored record's components in text, so one that is renamed would leave the API without a word. */
class ShownFieldsTest {
    @Test
    void everyComponentThatAViewNamesExists() throws Exception {
        List<Field> views = fieldsOfTheService().stream()
                .filter(field -> field.isAnnotationPresent(JsonIncludeProperties.class))
                .toList();

        assertThat(views)
                .isNotEmpty()
                .allSatisfy(field -> assertThat(namesIn(field.getType()))
                        .as(field.toString())
                        .contains(
                                field.getAnnotation(JsonIncludeProperties.class).value()));
    }

    private static List<String> namesIn(Class<?> type) {
        return Json.MAPPER
                .getSerializationConfig()
                .introspect(Json.MAPPER.constructType(type))
                .findProperties()
                .stream()
                .map(BeanPropertyDefinition::getName)
                .toList();
    }

    private static List<Field> fieldsOfTheService() throws Exception {
        Path classes = Path.of(
                Json.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<Field> fields = new ArrayList<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                String name = classes.relativize(file)
                        .toString()
                        .replace(File.separatorChar, '.')
                        .replaceFirst("\\.class$", "");
                fields.addAll(List.of(
                        Class.forName(name, false, Json.class.getClassLoader()).getDeclaredFields()));
            }
        }
        return fields;
    }
}
