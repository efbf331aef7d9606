package io.firstlook.commands.config;

import static java.util.Objects.requireNonNull;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.files.BoundaryFile;
import io.firstlook.files.territory.Territories;
import io.firstlook.files.territory.Territory;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.planner.model.Position;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The {@code awcs} section: each AWC's yard, boundary and planning settings, by its id. */
final class AwcSection {
    /**
     * One AWC.
     *
     * @param boundary a GeoJSON file
     */
    record Entry(@Nullable Position yard, @Nullable Path boundary, AwcSettings planning) {}

    private final Map<String, YamlSetting> settings;

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final Map<Path, BoundaryFile> files = new HashMap<>();

    AwcSection(Map<String, YamlSetting> settings, SettingsReader reader, AwcSettings planning) {
        this.settings = settings;

        settings.forEach((id, awc) -> entries.put(id, reader.read(awc, Entry.class, new Entry(null, null, planning))));
    }

    Map<String, AwcSettings> planning() {
        return entries.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, awc -> awc.getValue().planning()));
    }

    Territories territories(Environment environment) {
        List<Territory> territories = new ArrayList<>();
        settings.forEach((id, setting) -> {
            try {
                territories.add(territory(id, requireNonNull(entries.get(id))));
            } catch (UnusableFile | IllegalArgumentException unusable) {
                throw setting.fault(setting.path() + ": " + environment.mask(String.valueOf(unusable.getMessage())));
            }
        });
        return new Territories(territories);
    }

    private Territory territory(String id, Entry entry) {
        Path path = entry.boundary();
        Position yard = entry.yard();
        if (path == null) {
            return new Territory(id, yard, null);
        }
        boolean shared = entries.values().stream()
                        .filter(other -> path.equals(other.boundary()))
                        .count()
                > 1;
        var territory = new Territory(
                id,
                yard,
                files.computeIfAbsent(path, file -> new BoundaryFile(InputFile.at(file)))
                        .of(id, shared));
        Optional<String> far =
                Optional.ofNullable(yard).flatMap(place -> new Territories(List.of(territory)).farOutside(id, place));
        if (far.isPresent()) {
            throw new IllegalArgumentException("the yard " + far.get());
        }
        return territory;
    }
}
