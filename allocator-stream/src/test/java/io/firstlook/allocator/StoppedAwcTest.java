package io.firstlook.allocator;

import static io.firstlook.allocator.Keene.AWC;
import static io.firstlook.allocator.Keene.crew;
import static io.firstlook.allocator.Keene.lineOf;
import static io.firstlook.allocator.Keene.set;
import static io.firstlook.allocator.Keene.ticket;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.schemas.Format;
import io.firstlook.schemas.records.DeadLetter;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Keene's stored ticket T1 is damaged. Nashua shares its partition. */
class StoppedAwcTest {
    private static final String DAMAGED = "KEENE\tticket:T1";

    private final Loop loop = new Loop();
    private Map<String, byte[]> sound;

    @BeforeEach
    void damageKeene() {
        loop.send("NASHUA", crew("N", 0)).on(crew("A", 0), ticket("T1", 1, 500)).proposals();
        sound = loop.store();
        Map<String, byte[]> damaged = new TreeMap<>(sound);
        damaged.put(DAMAGED, Arrays.copyOf(sound.get(DAMAGED), 14));
        damaged.put("no AWC's key", new byte[1]);
        loop.history(loop.topics.board());
        loop.restartWith(damaged);
    }

    @AfterEach
    void stop() {
        loop.close();
    }

    @Test
    void saysWhyItIsStoppedWhileTheOthersGoOn() {
        loop.send("NASHUA", ticket("T7", 1, 5)).on(ticket("T2", 2, 4));

        assertThat(lineOf("N", loop.proposal())).containsExactly("T7");
        var status = (Card.StatusCard) loop.after(Duration.ofMinutes(1)).board().get("status");
        assertThat(status.now().wall()).isEqualTo(loop.now());
        assertThat(status.mode()).isEqualTo(Mode.FAIL_SAFE);
        assertThat(status.cause()).startsWith("KEENE is stopped, because its stored ticket:T1 cannot be read");
        assertThat(loop.hosting.faults().values()).containsExactly(status.cause());
        assertThat(gauge("fail.safe")).isEqualTo(1);
        assertThat(gauge("awaiting.registry")).isEqualTo(1);
    }

    @Test
    void takesItsInputsInTheirOrderOnceItsStateCanBeRead() {
        loop.on(ticket("T2", 2, 50), ticket("T3", 3, 5));
        assertThat(loop.ask("ann", set(0, new Control.Withhold("T2", null)))).isNull();

        mend().on().on();

        assertThat(loop.board()).containsKey("control:withhold:T2");
        assertThat(lineOf("A", loop.proposal())).containsExactly("T1", "T3");
        assertThat(loop.hosting.faults()).isEmpty();
        assertThat(parked()).isEmpty();
        assertThat(loop.values(loop.topics.deadLetters())).isEmpty();
    }

    @Test
    void plansNothingUntilALongQueueIsWorkedOff() {
        IntStream.range(0, 1_200).forEach(each -> loop.send(AWC, ticket("T2", 2, 1, each + 1)));
        loop.send(AWC, ticket("T3", 1.5, 100));

        mend().after(Duration.ofSeconds(1));
        assertThat(loop.proposals()).isEmpty();
        loop.on(ticket("T4", 1.2, 200)).on().on();

        assertThat(lineOf("A", loop.proposal())).containsExactly("T1", "T4", "T3");
    }

    @Test
    void waitingInputOfAnUnknownTopicStopsItToo() {
        var input = DeadLetter.of("firstlook.drones", AWC, new byte[1], "parked", loop.now());
        sound.put("KEENE\t~parked:~0", Format.DEAD_LETTERS.encode(input));

        loop.restartWith(sound).on(ticket("T2", 2, 4));

        assertThat(loop.hosting.faults().get(AWC)).contains("firstlook.drones", "later release");
        assertThat(parked()).hasSize(2);
    }

    @Test
    void keepsNoHeartbeats() {
        loop.on(new Heartbeat(Feed.TICKETS, loop.now()));

        assertThat(parked()).isEmpty();
    }

    @Test
    void inputsBeyondItsRoomBecomeWholeDeadLettersAlsoAfterARestart() {
        byte[] large = new byte[500_000];
        IntStream.range(0, 10).forEach(each -> loop.pipe(loop.topics.tickets(), AWC, large));
        loop.restartWith(loop.store());
        IntStream.range(0, 10).forEach(each -> loop.pipe(loop.topics.tickets(), AWC, large));

        assertThat(parked()).hasSize(AwcStore.MOST_PARKED_BYTES / large.length);
        assertThat(loop.values(loop.topics.deadLetters()))
                .hasSize(20 - parked().size())
                .noneMatch(DeadLetter::truncated)
                .allMatch(letter -> letter.reason().contains("no room"));
    }

    private Loop mend() {
        Map<String, byte[]> store = loop.store();
        store.put(DAMAGED, sound.get(DAMAGED));
        return loop.restartWith(store);
    }

    private List<String> parked() {
        return loop.store().keySet().stream()
                .filter(key -> key.contains("~parked"))
                .toList();
    }

    private double gauge(String name) {
        return loop.meters
                .get("firstlook.allocator." + name)
                .tag("awc", AWC)
                .gauge()
                .value();
    }
}
