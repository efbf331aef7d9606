package io.firstlook.dispatch;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.TicketEvent;
import org.junit.jupiter.api.Test;

class CasesTest {
    @Test
    void forgottenKindIsNamedBeforeAnyValueComes() {
        var cases = Cases.<Event, String>of(Event.class)
                .on(TicketEvent.class, event -> "ticket")
                .on(CrewEvent.class, event -> "crew")
                .on(Command.Request.class, event -> "request")
                .on(Command.WriteResult.class, event -> "result");

        assertThatIllegalStateException()
                .isThrownBy(cases::exhaustive)
                .withMessage("these kinds of Event have no case: [WriteBackHealth]");
    }
}
