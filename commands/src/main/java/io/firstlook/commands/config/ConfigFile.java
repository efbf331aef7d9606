package io.firstlook.commands.config;

import io.firstlook.allocator.AllocatorSettings;
import io.firstlook.approval.ApprovalSettings;
import io.firstlook.commands.UsageException;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.files.text.InputFile;
import io.firstlook.files.text.UnusableFile;
import io.firstlook.oms.OmsSettings;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.travel.settings.TravelSettings;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads {@code firstlook.yaml}. Any fault is a {@link UsageException} that gives its line, and never a secret. */
public final class ConfigFile {
    /** The parts of the file. */
    public enum Section {
        KAFKA(KafkaSettings.class),
        OMS(OmsSettings.class),
        ALLOCATOR(AllocatorSettings.class),
        APPROVAL(ApprovalSettings.class),
        TRAVEL(TravelSettings.class),
        PLANNING(Planning.class),
        AWCS(AwcSection.Entry.class);

        private final Class<?> type;

        Section(Class<?> type) {
            this.type = type;
        }

        private String key() {
            return SettingNames.written(name());
        }

        private Stream<String> paths() {
            return new SettingsRecord<>(type).paths().map(path -> key() + (this == AWCS ? ".<id>." : ".") + path);
        }
    }

    private final Path folder;
    private final Environment environment;
    private final Set<Section> needed;
    private final Map<String, YamlSetting> sections;

    private ConfigFile(Path file, Map<String, String> variables, Set<Section> needed) {
        this.folder = file.resolveSibling("");
        // Google's terms bind the console too, so a process without the key must still know that Google is in use.
        boolean onlyShowsTimes = needed.contains(Section.APPROVAL) && !needed.contains(Section.TRAVEL);
        this.environment = new Environment(variables, onlyShowsTimes ? Set.of("travel.google.key") : Set.of());
        this.needed = needed;
        Set<String> keys = new LinkedHashSet<>(
                Arrays.stream(Section.values()).map(Section::key).toList());
        this.sections = YamlText.parse(file.toString(), InputFile.at(file).text())
                .map(root -> SectionBinder.known(root, keys, ConfigFile::paths))
                .orElse(Map.of());
    }

    /** Every section, with this process's environment. */
    public static Configuration read(Path file) {
        return read(file, System.getenv(), EnumSet.allOf(Section.class));
    }

    /**
     * Checks every section, but asks only for the secrets of those that are needed. Any other section that names an unset
     * variable comes back as its defaults, so that a process holds no secret that it does not use.
     */
    public static Configuration read(Path file, Map<String, String> variables, Set<Section> needed) {
        try {
            return new ConfigFile(file, variables, needed).configuration();
        } catch (UnusableFile | Environment.Unset unusable) {
            throw new UsageException(String.valueOf(unusable.getMessage()), unusable);
        }
    }

    /** Every setting that there is. */
    static Stream<String> paths() {
        return Arrays.stream(Section.values()).flatMap(Section::paths);
    }

    private Configuration configuration() {
        Planning planning = bind(Section.PLANNING, Planning.class, Planning.of(AwcSettings.DEFAULTS));
        YamlSetting listed = sections.get(Section.AWCS.key());
        var awcs = new AwcSection(listed == null ? Map.of() : listed.entries(), binder(Section.AWCS), planning);
        return new Configuration(
                bind(Section.KAFKA, KafkaSettings.class, KafkaSettings.DEFAULTS),
                bind(Section.OMS, OmsSettings.class, OmsSettings.DEFAULTS),
                bind(Section.ALLOCATOR, AllocatorSettings.class, AllocatorSettings.DEFAULTS),
                bind(Section.APPROVAL, ApprovalSettings.class, ApprovalSettings.DEFAULTS),
                bind(Section.TRAVEL, TravelSettings.class, TravelSettings.DEFAULTS),
                awcs.territories(environment),
                planning.settings(),
                awcs.planning());
    }

    private <T> T bind(Section section, Class<T> type, T defaults) {
        YamlSetting setting = sections.get(section.key());
        try {
            return setting == null ? defaults : binder(section).bind(setting, type, defaults);
        } catch (Environment.Unset unset) {
            if (needed.contains(section)) {
                throw unset;
            }
            return defaults;
        }
    }

    private SectionBinder binder(Section section) {
        return new SectionBinder(
                folder, environment, section == Section.OMS ? SectionBinder.Absent.NULL : SectionBinder.Absent.DEFAULT);
    }
}
