package io.firstlook.commands.config;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.firstlook.allocator.AllocatorSettings;
import io.firstlook.approval.ApprovalSettings;
import io.firstlook.commands.UsageException;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.oms.OmsSettings;
import io.firstlook.oms.mapping.Mapping;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@code firstlook.yaml}. Any fault is a {@link UsageException} that gives its line, and never a secret. */
public final class ConfigFile {
    /** The parts of the file. */
    public enum Section {
        KAFKA,
        OMS,
        ALLOCATOR,
        APPROVAL,
        TRAVEL,
        PLANNING,
        AWCS
    }

    /** The file's shape, from which a wrong name gets its suggestion. */
    record Sections(
            KafkaSettings kafka,
            OmsSettings oms,
            AllocatorSettings allocator,
            ApprovalSettings approval,
            TravelSettings travel,
            AwcSettings planning,
            Map<String, AwcSection.Entry> awcs) {}

    private final Environment environment;
    private final SettingsReader reader;
    private final Set<Section> needed;
    private final Map<String, YamlSetting> sections;

    private ConfigFile(Path file, Map<String, String> variables, Set<Section> needed) {
        // Google's terms bind the console too, so a process without the key must still know that Google is in use.
        boolean onlyShowsTimes = needed.contains(Section.APPROVAL) && !needed.contains(Section.TRAVEL);
        this.environment = new Environment(variables, onlyShowsTimes ? Set.of("travel.google.key") : Set.of());
        this.reader = new SettingsReader(file.resolveSibling(""), environment);
        this.needed = needed;
        this.sections = YamlText.parse(file.toString(), InputFile.at(file).text())
                .map(root -> SettingNames.given(root, Sections.class))
                .orElse(Map.of());
    }

    /** Every section, with this process's environment. */
    public static Configuration read(Path file) {
        return read(file, System.getenv(), EnumSet.allOf(Section.class));
    }

    /**
     * Checks every section, but asks only for the secrets of those that are needed. Any other section that names an unset
     * variable comes back as its defaults, but for the OMS's zone, so that a process holds no secret that it does not use.
     */
    public static Configuration read(Path file, Map<String, String> variables, Set<Section> needed) {
        try {
            return new ConfigFile(file, variables, needed).configuration();
        } catch (UnusableFile | Environment.Unset unusable) {
            throw new UsageException(String.valueOf(unusable.getMessage()), unusable);
        }
    }

    /** Whether the file has such a section, or a setting directly within one, as in {@code oms.mapping}. */
    public static boolean sets(Path file, String path) {
        return new ConfigFile(file, Map.of(), Set.of())
                .sections.entrySet().stream()
                        .flatMap(section -> Stream.concat(
                                Stream.of(section.getKey()),
                                section.getValue().entries().keySet().stream()
                                        .map(key -> section.getKey() + "." + SettingNames.written(key))))
                        .anyMatch(path::equals);
    }

    /** Settings records, by their sections' names, as a file would hold them. */
    public static String text(Map<String, ?> sections) throws IOException {
        return new YAMLMapper()
                .writeValueAsString(SettingsMapper.of(Path.of("")).valueToTree(sections));
    }

    private Configuration configuration() {
        AwcSettings planning = read(Section.PLANNING, AwcSettings.class, AwcSettings.DEFAULTS);
        YamlSetting listed = sections.get("awcs");
        var awcs = new AwcSection(listed == null ? Map.of() : listed.entries(), reader, planning);
        return new Configuration(
                read(Section.KAFKA, KafkaSettings.class, KafkaSettings.DEFAULTS),
                read(Section.OMS, OmsSettings.class, omsOfZoneAlone()),
                read(Section.ALLOCATOR, AllocatorSettings.class, AllocatorSettings.DEFAULTS),
                read(Section.APPROVAL, ApprovalSettings.class, ApprovalSettings.DEFAULTS),
                read(Section.TRAVEL, TravelSettings.class, TravelSettings.DEFAULTS),
                awcs.territories(environment),
                planning,
                awcs.planning());
    }

    /** The OMS's zone is the storm's, in which a command tells times although it has none of the OMS's secrets. */
    private OmsSettings omsOfZoneAlone() {
        try {
            return Optional.ofNullable(sections.get("oms"))
                    .map(oms -> SettingNames.given(oms, OmsSettings.class).get("mapping"))
                    .map(mapping -> SettingNames.given(mapping, Mapping.class).get("time-zone"))
                    .map(zone -> reader.read(zone, ZoneId.class, null).getId())
                    .map(zone -> OmsSettings.DEFAULTS.withMapping(Mapping.REFERENCE.withTimeZone(zone)))
                    .orElse(OmsSettings.DEFAULTS);
        } catch (Environment.Unset unset) {
            return OmsSettings.DEFAULTS;
        }
    }

    private <T> T read(Section section, Class<T> type, T defaults) {
        YamlSetting setting = sections.get(SettingNames.written(section.name()));
        try {
            // The OMS's records fill in their own defaults, because these depend on the other settings.
            return setting == null ? defaults : reader.read(setting, type, section == Section.OMS ? null : defaults);
        } catch (Environment.Unset unset) {
            if (needed.contains(section)) {
                throw unset;
            }
            return defaults;
        }
    }
}
