package io.firstlook.planner.model;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class CasesTest {
    sealed interface News {}

    sealed interface OfTicket extends News {}

    record Opened() implements OfTicket {}

    record Ended() implements OfTicket {}

    record Heartbeat() implements News {}

    @Test
    void kindWithNoCaseIsNamedBeforeAnyValueMeetsIt() {
        var cases = Cases.<News, String>of(News.class).on(OfTicket.class, news -> "ticket");

        assertThatIllegalStateException().isThrownBy(cases::exhaustive).withMessageEndingWith("[Heartbeat]");
    }
}
