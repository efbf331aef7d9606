package io.firstlook.travel.google;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.firstlook.travel.ManualTime;
import io.firstlook.travel.buying.RequestFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpendingTest {
    private static final LocalDate DAY = LocalDate.of(2027, 1, 15);

    @TempDir
    Path folder;

    @Test
    void ledgersOnOneFileNeverGrantMoreThanTheCapBetweenThem() {
        long granted = IntStream.range(0, 60)
                .parallel()
                .filter(i -> claim(DAY, 7, 100))
                .count();

        assertThat(granted).isEqualTo(14);
        assertThat(claim(DAY, 2, 100)).isTrue();
        assertThat(claim(DAY, 1, 100)).isFalse();
    }

    @Test
    void newDayStartsFromZeroAndALateClaimDoesNotWipeIt() {
        claim(DAY, 100, 100);

        assertThat(claim(DAY.plusDays(1), 9, 100)).isTrue();
        assertThat(claim(DAY, 1, 100)).isTrue();
        assertThat(claim(DAY.plusDays(1), 91, 100)).isFalse();
        assertThat(claim(DAY.plusDays(1), 90, 100)).isTrue();
    }

    @Test
    void nothingIsBoughtWhileTheLedgerCannotBeRead() throws IOException {
        Path file = Files.writeString(folder.resolve("ledger"), "2027-01-15 4,200");
        var cap = new DailyCap(new FileLedger(file), 10_000, new ManualTime());

        assertThatThrownBy(() -> cap.pay(1)).hasMessageContainingAll("cannot be counted", file.toString());
    }

    @Test
    void requestThatGoogleDidNotChargeForCostsNothing() throws RequestFailure {
        var cap = new DailyCap(new FileLedger(folder.resolve("ledger")), 10, new ManualTime());
        for (int attempt = 0; attempt < 5; attempt++) {
            cap.refund(cap.pay(8), 8);
        }

        cap.pay(10);

        assertThatThrownBy(() -> cap.pay(1)).hasMessageContaining("cap of 10 Google elements is spent");
    }

    @Test
    void noMinuteHasMoreElementsThanTheQuota() throws InterruptedException {
        var time = new ManualTime();
        var quota = new MinuteQuota(100, time);
        var random = new Random(3);
        TreeMap<Instant, Integer> sent = new TreeMap<>();
        for (int request = 0; request < 500; request++) {
            int elements = 1 + random.nextInt(40);
            quota.take(elements);
            sent.merge(time.now(), elements, Integer::sum);
            time.sleep(Duration.ofSeconds(random.nextInt(15)));
        }

        int busiest = sent.keySet().stream()
                .mapToInt(start -> sent.subMap(start, true, start.plusSeconds(60), true).values().stream()
                        .mapToInt(n -> n)
                        .sum())
                .max()
                .orElseThrow();
        assertThat(busiest).isBetween(95, 100);
    }

    private boolean claim(LocalDate day, int elements, long cap) {
        try {
            return new FileLedger(folder.resolve("state/ledger")).claim(day, elements, cap);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
