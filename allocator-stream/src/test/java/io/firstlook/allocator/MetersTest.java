package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.emergency;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.planner.model.CrewStatus;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MetersTest {
    private final Loop loop = new Loop();

    @AfterEach
    void stop() {
        loop.close();
    }

    @Test
    void emergencyWaitsUntilItIsInAPublishedLine() {
        loop.on(crew("A", 0), emergency("T1", 1), ticket("T2", 2, 5)).after(Duration.ofSeconds(89));
        assertThat(gauge("oldest.emergency.seconds")).isEqualTo(90);
        assertThat(gauge("tickets")).isEqualTo(2);

        loop.on(crew("A", 0, 2, CrewStatus.EN_ROUTE, "T1"));

        assertThat(gauge("oldest.emergency.seconds")).isZero();
    }

    @Test
    void feedAgeGrowsIntoFailSafe() {
        loop.on(new Heartbeat(Feed.TICKETS, loop.now())).after(Duration.ofSeconds(40));

        assertThat(gauge("feed.age.seconds")).isEqualTo(41);
        assertThat(gauge("fail.safe")).isEqualTo(1);
    }

    @Test
    void proposalIsTimedFromTheEventThatStartedItsRun() {
        loop.on(crew("A", 0))
                .after(Duration.ofSeconds(1))
                .send(AWC, emergency("T1", 1))
                .after(Duration.ofMillis(40));

        Timer timer = loop.meters
                .get("firstlook.allocator.event.to.proposal")
                .tag("awc", AWC)
                .timer();
        assertThat(timer.count()).isEqualTo(1);
        assertThat(timer.totalTime(TimeUnit.MILLISECONDS)).isEqualTo(40);
        assertThat(loop.meters.get("firstlook.allocator.run").timer().count()).isEqualTo(2);
    }

    @Test
    void awcThatLeavesTakesItsMetricsAlong() {
        loop.on(crew("A", 0)).restartWith(Map.of());

        assertThat(loop.meters.getMeters()).extracting(Meter::getId).isEmpty();
    }

    private double gauge(String name) {
        return loop.meters
                .get("firstlook.allocator." + name)
                .tag("awc", AWC)
                .gauge()
                .value();
    }
}
