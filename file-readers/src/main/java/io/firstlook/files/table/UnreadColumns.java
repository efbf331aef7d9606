package io.firstlook.files.table;

import io.firstlook.files.columns.Field;
import io.firstlook.files.columns.Header;
import io.firstlook.files.text.Spelling;
import io.firstlook.files.text.UnusableFile;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Looks through the columns of a tickets file that no field took, for ids, report times and hazard flags. */
record UnreadColumns(FileTable table) {
    private static final String WHEN = "(at|on|date|time|stamp|dt|tm|ts|utc|local)";
    private static final Pattern REPORT = Pattern.compile(".*(log|logged|raised|report|reported|received|created?"
            + "|creation|open|opened|start|started|beg[aiu]n|occurred|detected|call|called|off|out|since)" + WHEN
            + "*");
    private static final Pattern ANY_TIME = Pattern.compile("date|time|(edat|edon|dt|utc)$");
    private static final Pattern LATER_TIME =
            Pattern.compile("et[ao]?r|^ert|eta$|estim|restor|updat|modif|edit|clos|complet|resolv|end(ed)?" + WHEN
                    + "*$" + "|crew|dispatch|arriv|assign|repair|work|plan|sched|last|file|export");
    private static final Pattern HAZARD = Pattern.compile("hazard|danger|emergenc|safety|(wire|line|pole)s?down"
            + "|down(ed)?(wire|line|pole)|livewire|arcing|lifesupport|medical|critical|911|fire|police|^(is)?fps");
    private static final Pattern LOWERED = Pattern.compile("(?i)|0|n|no|f|false|none|n/a|-");
    private static final int SAMPLE = 100;

    /** A column such as "Ref" or "site.id" may hold other things' ids, so it counts only if no two rows share one. */
    Optional<Integer> ids() {
        Optional<Integer> found = unread().boxed()
                .filter(column -> !table.has(Field.TICKET_ID)
                        && !table.isHinted(Field.TICKET_ID)
                        && !key(column).contains("crew"))
                .filter(column -> Header.innermostKey(name(column))
                        .matches("id|(outage|incident|fault|job)?ref(erence)?(no|number)?"))
                .filter(column -> table.rows().stream()
                                .map(row -> row.freeText(column))
                                .filter(id -> !id.isEmpty())
                                .distinct()
                                .count()
                        == table.rows().size())
                .findFirst();
        found.ifPresent(column ->
                table.notes.add("id is read from " + quoted(column) + ". --column id=HEADER chooses another."));
        return found;
    }

    /** The one column whose name and values both say that it has the report times. Any other that might is noted. */
    Optional<Integer> reportTimes() {
        if (table.has(Field.REPORTED_AT) || table.isHinted(Field.REPORTED_AT)) {
            return Optional.empty();
        }
        List<Integer> likely = unread().filter(this::mayBeReportTimes).boxed().toList();
        List<Integer> sure = likely.stream()
                .filter(column -> REPORT.matcher(key(column)).matches()
                        && sample(column).stream().allMatch(this::isTime))
                .toList();
        if (sure.size() == 1 && !table.has(Field.REPORTED_DATE)) {
            table.notes.add("reported_at is read from " + quoted(sure.get(0))
                    + ". --column reported_at=HEADER chooses another.");
            return Optional.of(sure.get(0));
        }
        likely.forEach(column -> table.notes.add(quoted(column) + " may hold report times, but is not read. --column "
                + Spelling.quoted("reported_at=" + name(column)) + " reads it."));
        return Optional.empty();
    }

    /** A flag is never taken for a class, since only the utility knows which one it stands for. */
    void noteHazards() {
        String cure = " Only type makes a ticket an emergency: --column type=HEADER names a column of classes.";
        unread().filter(column -> HAZARD.matcher(key(column)).find())
                .forEach(column -> table.notes.add(quoted(column) + " looks like a hazard flag, but is not read."
                        + " --details " + quoted(column) + " shows it on each stop." + cure));
        for (int column : table.header.columns(Field.HAZARD)) {
            if (table.details.reads(column)
                    && table.rows().stream()
                            .anyMatch(row -> row.text(Field.TYPE).isEmpty()
                                    && !LOWERED.matcher(row.freeText(column)).matches())) {
                table.notes.add(quoted(column) + " marks a hazard on a ticket with no type. It is shown, but does not"
                        + " change the plan." + cure);
            }
        }
    }

    private IntStream unread() {
        return IntStream.range(
                        0, table.rows().isEmpty() ? 0 : table.header.names().size())
                .filter(column -> !table.reads(column));
    }

    private boolean mayBeReportTimes(int column) {
        String key = key(column);
        if (LATER_TIME.matcher(key).find() || sample(column).isEmpty()) {
            return false;
        }
        // A ZIP code would pass for a spreadsheet's date, so a short number needs a name to vouch for it.
        boolean named = REPORT.matcher(key).matches();
        return ANY_TIME.matcher(key).find()
                || sample(column).stream().anyMatch(text -> (named || text.length() > 7) && isTime(text));
    }

    private boolean isTime(String text) {
        try {
            table.options.instant("", text, doubt -> {});
            return true;
        } catch (UnusableFile other) {
            return false;
        }
    }

    private List<String> sample(int column) {
        return table.rows().stream()
                .map(row -> row.freeText(column))
                .filter(text -> !LOWERED.matcher(text).matches())
                .limit(SAMPLE)
                .toList();
    }

    private String name(int column) {
        return table.header.names().get(column);
    }

    private String key(int column) {
        return Spelling.key(name(column));
    }

    private String quoted(int column) {
        return Spelling.quoted(name(column));
    }
}
