package io.firstlook.replay.report;

import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.Findings;
import io.firstlook.replay.Study;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** The report: one file with no script, and nothing that it must fetch. */
final class ReplayPage {
    static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM uuuu, HH:mm 'UTC'", Locale.ENGLISH)
            .withZone(ZoneOffset.UTC);

    private ReplayPage() {}

    static String of(Findings findings) throws IOException {
        Comparison comparison = Comparison.of(findings);
        Study study = findings.study();
        return frame(
                "Storm replay",
                storm(study),
                comparison.sentence(),
                Html.of(
                        "%s%s%s",
                        MethodNotes.besideTheVerdict(study, comparison),
                        study.reportTimesLacking()
                                .map(lack -> Html.of("<p><b>%s</b></p>", lack))
                                .orElse(Html.NONE),
                        Headlines.of(findings, comparison)),
                Html.all(Stream.of(
                        Html.section("Which policy to use", Recommendation.of(findings), Html.NONE),
                        RouteMap.of(findings, comparison),
                        CatrCharts.of(findings),
                        Sweeps.of(findings),
                        Measures.of(findings),
                        CrewTables.of(comparison),
                        MethodNotes.of(findings))));
    }

    /** The page around either report. */
    static String frame(String kind, String facts, String verdict, Html headlines, Html sections) throws IOException {
        return Html.of("""
                        <!doctype html>
                        <html lang='en'><head><meta charset='utf-8'>
                        <meta name='viewport' content='width=device-width, initial-scale=1'>
                        <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
                        <title>%s · Firstlook</title><style>%s</style></head>
                        <body><main><header><p class='storm'><b>Firstlook %s</b> · %s</p>
                        <h1>%s</h1>%s</header>
                        %s</main></body></html>
                        """, kind, style(), kind.toLowerCase(Locale.ROOT), facts, verdict, headlines, sections)
                .markup();
    }

    private static String storm(Study study) {
        List<String> facts = new ArrayList<>();
        facts.add(Formats.count(study.tickets().count(), "ticket"));
        facts.add(Formats.count(study.tickets().mapToLong(Ticket::customers).sum(), "customer"));
        facts.add(Formats.count(study.crewCount(), "crew"));
        if (study.districts().size() > 1) {
            facts.add(Formats.count(study.districts().size(), "work center"));
        }
        if (!study.start().equals(Instant.EPOCH)) {
            facts.add("from " + DAY.format(study.start()));
        }
        return String.join(" · ", facts);
    }

    private static Html style() throws IOException {
        try (InputStream css = Objects.requireNonNull(ReplayPage.class.getResourceAsStream("report.css"))) {
            return new Html(new String(css.readAllBytes(), StandardCharsets.UTF_8));
        }
    }
}
