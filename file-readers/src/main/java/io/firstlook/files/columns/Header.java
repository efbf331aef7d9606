package io.firstlook.files.columns;

import io.firstlook.files.text.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line read as the names of the columns. */
public final class Header {
    private record Match(int column, int rank, int form) {}

    /** A unit or a remark, as in "Latitude (deg)". */
    private static final Pattern REMARK = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]$");

    /** The objects in which JSON records keep their own fields. A "crew.id" in a ticket is not the ticket's id. */
    private static final Pattern WRAPPERS = Pattern.compile(
            "(?i)^((properties|attributes|fields|data|geometry|location|position|coordinates|coords|point|geo|outagepoint|yard|desc)\\.){1,4}");

    /** An object that only wraps a value, as in {@code "customers": {"val": 6}}. */
    private static final Pattern VALUE = Pattern.compile("(?i)\\.val(ue)?$");

    private final FileKind kind;
    private final List<String> names;
    private final Map<Field, List<Integer>> candidates = new EnumMap<>(Field.class);
    private final Set<ColumnHint> usedHints = new HashSet<>();

    public Header(List<String> names, FileKind kind, List<ColumnHint> hints) {
        this.kind = kind;
        this.names = names;
        List<Field> unsettled = new ArrayList<>(kind.fields());
        for (Field field : kind.fields()) {
            for (ColumnHint hint : hints) {
                if (hint.isFor(kind, field) && follow(hint, field)) {
                    unsettled.remove(field);
                }
            }
        }
        Set<Integer> taken =
                fields().stream().flatMap(field -> columns(field).stream()).collect(Collectors.toSet());
        List<List<String>> keys = names.stream().map(Header::keys).toList();
        for (Field field : unsettled) {
            List<Integer> found = ranked(
                    field,
                    column -> taken.contains(column) && !field.isReadBesideOthers() ? List.of() : keys.get(column));
            if (field == Field.CUSTOMERS) {
                // Unlike "id" or "type", its names mean the same in whatever object they stand.
                List<Integer> nested = ranked(
                        field, column -> taken.contains(column) ? List.of() : List.of(innermostKey(names.get(column))));
                found = Stream.concat(found.stream(), nested.stream())
                        .distinct()
                        .toList();
            }
            if (!found.isEmpty()) {
                candidates.put(field, found);
            }
        }
    }

    private boolean follow(ColumnHint hint, Field field) {
        List<Integer> named = columnsNamed(hint.header());
        if (!named.isEmpty()) {
            candidates.put(field, named);
        } else if (!hint.header().isEmpty()) {
            return false;
        }
        usedHints.add(hint);
        return true;
    }

    /** Those with just this header, else with this one in any spelling. */
    public List<Integer> columnsNamed(String header) {
        List<Integer> exact = header.isEmpty() ? List.of() : columnsWhere(header::equals);
        String key = Spelling.key(header);
        return exact.isEmpty() && !key.isEmpty()
                ? columnsWhere(name -> keys(name).contains(key))
                : exact;
    }

    private List<Integer> columnsWhere(Predicate<String> test) {
        return IntStream.range(0, names.size())
                .filter(column -> test.test(names.get(column)))
                .boxed()
                .toList();
    }

    /** The surest first. Of two that are as sure, a whole name goes before one that matches only in part. */
    private List<Integer> ranked(Field field, IntFunction<List<String>> keys) {
        List<Match> matches = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            List<String> forms = keys.apply(column);
            for (int form = 0; form < forms.size(); form++) {
                matches.add(new Match(column, field.rank(forms.get(form)), form));
            }
        }
        return matches.stream()
                .filter(match -> match.rank() > 0)
                .sorted(Comparator.comparingInt(Match::rank)
                        .thenComparingInt(Match::form)
                        .thenComparing(match -> keys.apply(match.column()).get(0)))
                .map(Match::column)
                .distinct()
                .toList();
    }

    private static List<String> keys(String name) {
        String inner = WRAPPERS.matcher(VALUE.matcher(name).replaceFirst("")).replaceFirst("");
        return Stream.of(name, inner, REMARK.matcher(inner).replaceFirst(""))
                .map(Spelling::key)
                .distinct()
                .toList();
    }

    public static String innermostKey(String name) {
        String path = VALUE.matcher(name).replaceFirst("");
        return Spelling.key(path.substring(path.lastIndexOf('.') + 1));
    }

    /** Whether a path leads beyond the record's own fields. */
    public static boolean isInAnotherObject(String name) {
        return !keys(name).contains(innermostKey(name));
    }

    public static boolean isWrapper(String key) {
        return WRAPPERS.matcher(key + ".").matches();
    }

    /** Without the details. */
    public Set<Field> fields() {
        return candidates.keySet().stream()
                .filter(field -> !field.isReadBesideOthers())
                .collect(Collectors.toCollection(() -> EnumSet.noneOf(Field.class)));
    }

    /** The columns that could hold the field, the likeliest first. */
    public List<Integer> columns(Field field) {
        return candidates.getOrDefault(field, List.of());
    }

    public List<String> names() {
        return names;
    }

    public boolean used(ColumnHint hint) {
        return usedHints.contains(hint);
    }

    /** Higher for a line that is more likely the header. */
    public int score() {
        return fields().size() + (isComplete() ? 100 : 0);
    }

    public boolean isComplete() {
        return kind.lacking(fields()).isEmpty();
    }

    public String listing() {
        return names.stream().limit(40).map(Spelling::quoted).collect(Collectors.joining(", "))
                + (names.size() > 40 ? ", ..." : "");
    }
}
