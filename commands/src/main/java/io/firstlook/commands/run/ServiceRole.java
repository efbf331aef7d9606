package io.firstlook.commands.run;

import io.firstlook.commands.config.ConfigFile.Section;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A service that a process can run. */
public enum ServiceRole {
    CONNECTOR(Section.OMS, Section.AWCS),
    ALLOCATOR(Section.ALLOCATOR, Section.TRAVEL, Section.PLANNING, Section.AWCS),
    APPROVAL(Section.APPROVAL, Section.OMS, Section.AWCS);

    public static final Set<ServiceRole> ALL = Set.of(values());

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<Section> sections;

    ServiceRole(Section... sections) {
        this.sections = List.of(sections);
    }

    /** The parts of the configuration whose secrets a process with these roles must hold. */
    public static Set<Section> sectionsOf(Collection<ServiceRole> roles) {
        Set<Section> needed = EnumSet.of(Section.KAFKA);
        roles.forEach(role -> needed.addAll(role.sections));
        return needed;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
