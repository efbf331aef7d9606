package io.firstlook.planner.model;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class CasesTest {
    private sealed interface News {}

    private sealed interface OfTicket extends News {}

    private record Opened() implements OfTicket {}

    private record Ended() implements OfTicket {}

    private record Heartbeat() implements News {}

    @Test
    void kindWithNoCaseIsNamedBeforeAnyValueMeetsIt() {
        var cases = Cases.<News, String>of(News.class).on(OfTicket.class, news -> "ticket");

        assertThatIllegalStateException().isThrownBy(cases::exhaustive).withMessageEndingWith("[Heartbeat]");
    }
}
