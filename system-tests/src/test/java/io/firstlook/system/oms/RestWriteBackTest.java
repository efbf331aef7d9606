package io.firstlook.system.oms;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.config.ConfigFile;
import io.firstlook.commands.config.Configuration;
import io.firstlook.dispatch.event.Command.WriteResult;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.files.territory.Territories;
import io.firstlook.oms.writeback.OmsWriter;
import java.io.IOException;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RestWriteBackTest {
    private RestOms oms;
    private Assignment move;

    @BeforeEach
    void secondStopOfAIsToGoToB() throws IOException {
        oms = new RestOms();
        Stream.of("A", "B", "C").forEach(oms::enlist);
        Stream.of("T1", "T2", "T3").forEach(id -> oms.report(id, "P5", 1, 42.9));
        oms.route("A", List.of("T1", "T2"));
        move = Writes.group(5, Writes.line("B", "", "T2", 1), Writes.line("A", "T1 T2", "T1 T3", 2));
    }

    @AfterEach
    void stop() {
        oms.close();
    }

    /** Each is as new as another process's, so none leans on what it remembers. */
    private OmsWriter writer() {
        Configuration example = Examples.read("rest-oms", oms.variables());
        return OmsWriter.open(example.oms(), example.territories());
    }

    @Test
    void movedTicketIsReleasedFirstAndARepeatSendsNothing() {
        assertThat(writer().write(move).outcome()).isEqualTo(WriteOutcome.WRITTEN);
        assertThat(writer().write(move).outcome()).isEqualTo(WriteOutcome.WRITTEN);

        assertThat(oms.accepted).containsExactly("A [T1]", "B [T2]", "A [T1, T3]");
    }

    @ParameterizedTest
    @CsvSource({"503, 200", "504, 200", "200, 503", "200, 504"})
    void writeThatBreaksOffIsFinishedByItsRepeat(int first, int second) {
        oms.answerWrites(first, second);

        assertThat(writer().write(move).outcome()).isEqualTo(WriteOutcome.UNREACHABLE);
        assertThat(writer().write(move).outcome()).isEqualTo(WriteOutcome.WRITTEN);

        assertThat(oms.accepted).containsExactly("A [T1]", "B [T2]", "A [T1, T3]");
    }

    @Test
    void ticketThatADispatcherGaveAwayRefusesTheGroup() {
        oms.route("C", List.of("T3"));

        assertThat(writer().write(move).reason()).isEqualTo("ticket T3 is with crew C");
        assertThat(oms.accepted).isEmpty();
    }

    @Test
    void changeBetweenOurReadAndOurWriteIsCaughtByAnOmsThatChecksTheRevision() {
        oms.beforeWrite(() -> oms.end("A", "T1", "done"));

        WriteResult result = writer().write(move);

        assertThat(result.outcome()).isEqualTo(WriteOutcome.REJECTED);
        assertThat(result.reason()).contains("(409)").doesNotContain(RestOms.TOKEN);
        assertThat(oms.routeOf("A")).containsExactly("T2");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void omsThatAnswersYesAndKeepsOnlyATailHasNotWrittenTheLine(int dropped) {
        oms.takeOnly(route -> route.subList(dropped, route.size()));

        WriteResult result = writer().write(Writes.group(5, Writes.line("A", "T1 T2", "T1 T3", 2)));

        assertThat(result.outcome()).isEqualTo(WriteOutcome.REJECTED);
        assertThat(result.reason()).contains("accepted the write, but shows crew A with");
    }

    @Test
    void stopThatTheCrewClearsAtOnceNeedNotBeInTheLine() {
        oms.takeOnly(route -> {
            oms.end("A", "T1", "done");
            return route.subList(1, route.size());
        });

        assertThat(writer().write(Writes.group(5, Writes.line("A", "T1 T2", "T1 T3", 2)))
                        .outcome())
                .isEqualTo(WriteOutcome.WRITTEN);
    }

    @Test
    void refusalMidwayNamesTheLinesThatHadChanged() {
        oms.answerWrites(200, 200, 422);

        assertThat(writer().write(move).reason())
                .contains("(422)")
                .endsWith("check the line of A and B, for which it had accepted a change");
    }

    @Test
    void writeThatBreaksOffAndRunsOutOfTimeNamesTheLineThatHadChanged() {
        oms.answerWrites(200, 503);
        writer().write(move);
        var late = new Assignment("KEENE", 5, "p1", "pat", Instant.now().minusSeconds(1), move.lines(), 0);

        WriteResult result = writer().write(late);

        assertThat(oms.accepted).containsExactly("A [T1]");
        assertThat(result.outcome()).isEqualTo(WriteOutcome.REJECTED);
        assertThat(result.reason())
                .isEqualTo("its deadline has passed; check the line of A, for which it had accepted a change");
    }

    private OmsWriter jobWriter(UnaryOperator<String> change) throws IOException {
        return OmsWriter.open(
                ConfigFile.read(RestOms.jobByJob(change), oms.variables(), EnumSet.allOf(ConfigFile.Section.class))
                        .oms(),
                Territories.NONE);
    }

    @ParameterizedTest
    @CsvSource({"200, 200, 200", "504, 200, 200", "200, 503, 200", "200, 504, 200", "200, 200, 504"})
    void jobsGoOneAtATimeAndOnceEachWhereverTheWriteBreaksOff(int first, int second, int third) throws IOException {
        oms.answerWrites(first, second, third);
        Assignment insertion = Writes.group(5, Writes.line("A", "T1 T2", "T1 T3 T2", 2));

        jobWriter(yaml -> yaml).write(insertion);

        assertThat(jobWriter(yaml -> yaml).write(insertion).outcome()).isEqualTo(WriteOutcome.WRITTEN);
        assertThat(oms.accepted).containsExactly("A [T1]", "A [T1, T3]", "A [T1, T3, T2]");
    }

    @Test
    void jobThatMovesIsNeverWithTwoCrews() throws IOException {
        assertThat(jobWriter(yaml -> yaml).write(move).outcome()).isEqualTo(WriteOutcome.WRITTEN);

        assertThat(oms.accepted).containsExactly("A [T1]", "B [T2]", "A [T1, T3]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tokenIsKeptUntilItIsRefusedAndShownToNobody(boolean inBody) throws IOException {
        OmsWriter writer = jobWriter(yaml -> yaml.replace("client-id:", "in-body: " + inBody + ", client-id:"));
        assertThat(writer.probe()).isEmpty();
        assertThat(writer.probe()).isEmpty();
        assertThat(oms.tokensGiven()).isEqualTo(1);
        oms.revokeToken();
        oms.answerWrites(422);

        assertThat(writer.write(move).reason()).contains("(422)", "Bearer ***").doesNotContain("access-");
        assertThat(oms.tokensGiven()).isEqualTo(2);
    }

    @Test
    void wrongClientIsAnOutageThatNamesTheSetting() throws IOException {
        assertThat(jobWriter(yaml -> yaml.replace("client-id: firstlook", "in-body: true, client-id: other"))
                        .probe())
                .contains("oms.rest.oauth.token-url answered 401 invalid_client, and gave no token");
    }

    @Test
    void lateAndOvertakenWritesAreNotSent() {
        OmsWriter writer = writer();
        var late = new Assignment("KEENE", 6, "p", "pat", Instant.now().minusSeconds(1), move.lines(), 0);

        assertThat(writer.write(late).outcome()).isEqualTo(WriteOutcome.EXPIRED);
        assertThat(writer.write(move).reason()).contains("a later publish (6)");
        assertThat(oms.accepted).isEmpty();
    }

    @Test
    void probeFindsAWrongToken() {
        Map<String, String> variables = new HashMap<>(oms.variables());
        variables.put("OMS_TOKEN", "expired");

        assertThat(writer().probe()).isEmpty();
        assertThat(OmsWriter.open(Examples.read("rest-oms", variables).oms(), Territories.NONE)
                        .probe())
                .contains("GET /v2/teams answered 401");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void idsAreSentAsTheOmsSpellsThem(boolean jobByJob) throws IOException {
        oms.enlist("D ");
        Stream.of("T4 ", " T5", "T6 ").forEach(id -> oms.report(id, "P5", 1, 42.9));
        oms.route("D ", List.of("T4 ", "T6 "));

        WriteResult result = (jobByJob ? jobWriter(yaml -> yaml) : writer())
                .write(Writes.group(5, Writes.line("D", "T4 T6", "T4 T5", 2)));

        assertThat(result.reason()).isNull();
        assertThat(oms.routeOf("D ")).containsExactly("T4 ", " T5");
    }
}
