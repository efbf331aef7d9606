package io.firstlook.approval.writeback;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Command;
import io.firstlook.dispatch.output.Mode;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class WriteBackProberTest {
    private final FakeOms oms = new FakeOms();

    @AutoClose
    private final WriteBackProber prober = new WriteBackProber(oms, oms, oms.boards, "KEENE"::equals);

    @Test
    void secondFailedProbeIsAnOutageForOurOwnAwcsOnly() throws InterruptedException {
        oms.show("KEENE", Mode.PROPOSING, null);
        oms.show("NASHUA", Mode.PROPOSING, null);
        oms.trouble = "connection refused";

        prober.probe();
        assertThat(oms.told).isEmpty();

        prober.probe();
        assertThat(troublesTold()).containsExactly("connection refused");
    }

    @Test
    void recoveryIsToldUntilTheBoardShowsIt() throws InterruptedException {
        oms.show("KEENE", Mode.FAIL_SAFE, "connection refused");
        prober.probe();
        prober.probe();

        oms.show("KEENE", Mode.PROPOSING, null);
        prober.probe();

        assertThat(troublesTold()).containsExactly(null, null);
    }

    private List<String> troublesTold() {
        return oms.told.stream()
                .map(command -> ((Command.WriteBackHealth) command).trouble())
                .toList();
    }
}
