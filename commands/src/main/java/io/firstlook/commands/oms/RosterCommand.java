package io.firstlook.commands.oms;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.firstlook.commands.Subcommand;
import io.firstlook.commands.UsageException;
import io.firstlook.commands.config.ConfigFile.Section;
import io.firstlook.commands.config.ConfigOption;
import io.firstlook.commands.config.Configuration;
import io.firstlook.commands.plan.FileOptions;
import io.firstlook.commands.plan.Warnings;
import io.firstlook.files.Roster;
import io.firstlook.files.StormFiles;
import io.firstlook.files.table.ReadOptions;
import io.firstlook.files.text.InputFile;
import io.firstlook.oms.Intake;
import io.firstlook.oms.RosterLoad;
import io.firstlook.planner.model.CrewCalendar;
import io.firstlook.planner.model.DailyHours;
import io.firstlook.planner.model.Shift;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.admin.TopicAdmin;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code firstlook roster}. */
@Command(
        name = "roster",
        description = "Give the running system its crews' shifts and skills, from a roster such as an ARCOS export.")
public final class RosterCommand extends Subcommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A row for each shift: crew, shift_start, shift_end and any skills.")
    private Path file;

    @Mixin
    private ConfigOption config;

    @Option(
            names = "--dry-run",
            description =
                    "Show the shifts as they were read and, with a configuration, what they would change. Send nothing.")
    private boolean dryRun;

    @Mixin
    private FileOptions files;

    @Override
    public void run() {
        // The OMS's section gives the time zone, which a roster must not be read without.
        Configuration configuration =
                dryRun && config.isAbsent() ? Configuration.DEFAULTS : config.read(Set.of(Section.KAFKA, Section.OMS));
        ReadOptions options = configuration.forRosters(files.readOptions());
        var roster = new StormFiles(options, configuration.territories()).roster(InputFile.at(file), Instant.now());
        Warnings.print(roster, err());
        Map<String, Roster.Hours> shifts = roster.content().hours();
        if (shifts.isEmpty()) {
            throw new UsageException(file + " has no usable row, so nothing was sent");
        }
        ZoneId zone = requireNonNullElse(options.zone(), ZoneOffset.UTC);
        shifts.forEach((crew, own) -> {
            own.shifts().forEach(shift -> out().println(crew + "  " + inWords(shift, zone)));
            own.daily().forEach(hours -> out().println(crew + "  " + inWords(hours, zone)));
            Set<String> skills = roster.content().skills().getOrDefault(crew, Set.of());
            if (!skills.isEmpty()) {
                out().println(crew + "  skills: " + String.join(", ", skills));
            }
        });
        if (!dryRun || !config.isAbsent()) {
            load(roster.content(), configuration).forEach(out()::println);
        }
        out().println((dryRun ? "Read" : "Sent") + " the shifts of " + shifts.size()
                + (shifts.size() == 1 ? " crew." : " crews."));
    }

    /** Returns what it changes for the crews that are at work. */
    private List<String> load(Roster roster, Configuration configuration) {
        var topics = new Topics(configuration.kafka());
        if (!dryRun) {
            TopicAdmin.prepare(topics);
        }
        try (var intake = new Intake(topics, configuration.oms())) {
            RosterLoad load = dryRun
                    ? intake.preview(roster, Instant.now())
                    : UsageException.checked(() -> intake.load(roster, Instant.now()));
            if (!load.unknown().isEmpty()) {
                note("the OMS does not show " + String.join(", ", load.unknown()) + ". The shifts apply once it does.");
            }
            return load.changes().isEmpty()
                    ? List.of("No crew that is at work has its present shift changed.")
                    : load.changes();
        } catch (KafkaException away) {
            if (!dryRun) {
                throw away;
            }
            return List.of("What it would change is not known: " + away.getMessage());
        }
    }

    private static String inWords(DailyHours hours, ZoneId zone) {
        return LocalTime.MIN.plusMinutes(hours.startMinute()) + " to " + LocalTime.MIN.plusMinutes(hours.endMinute())
                + " every day"
                + (hours.since() == null ? "" : " from " + local(hours.since(), zone))
                + (hours.until() == null ? "" : " until " + local(hours.until(), zone));
    }

    private static String inWords(Shift shift, ZoneId zone) {
        Instant start = shift.start();
        Instant end = shift.end();
        if (CrewCalendar.OFF.shifts().contains(shift)) {
            return "off";
        } else if (start == null || end == null) {
            return start == null ? "off from " + local(requireNonNull(end), zone) : "on from " + local(start, zone);
        }
        Duration length = Duration.between(start, end);
        return String.format(
                Locale.ROOT,
                "%s to %s  (%d h %02d min)",
                local(start, zone),
                local(end, zone),
                length.toHours(),
                length.toMinutesPart());
    }

    private static String local(Instant time, ZoneId zone) {
        return DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mmxxx", Locale.ROOT).format(time.atZone(zone));
    }
}
