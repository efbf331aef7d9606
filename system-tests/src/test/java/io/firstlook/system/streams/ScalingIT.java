package io.firstlook.system.streams;

import static io.firstlook.system.streams.Installation.soon;
import static io.firstlook.system.streams.Installation.ticket;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.allocator.AllocatorSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScalingIT {
    private static final List<String> AWCS =
            IntStream.range(0, 12).mapToObj(i -> "AWC" + i).toList();

    private int reported;

    @Test
    void allocatorsThatJoinInMidStormEachEndWithTheirShareOfTheBusyAwcs() throws IOException {
        try (var site = new Installation(48)) {
            site.start("first");
            AWCS.forEach(site::seed);
            AWCS.forEach(awc -> site.awaitLine(awc, "T1", "T2"));

            site.start("second");
            stormUntilShared(site, Map.of("first", 6, "second", 6));
            site.start("third");
            stormUntilShared(site, Map.of("first", 4, "second", 4, "third", 4));

            AWCS.forEach(awc -> site.send(site.topics.tickets(), awc, ticket("T3", 3, 40)));
            AWCS.forEach(awc -> site.awaitLine(awc, "T1", "T2", "T3"));
            assertThat(site.command("audit", "verify").status()).isZero();
        }
    }

    @Test
    void allocatorOfTwoThreadsTakesTwiceTheShareUnderOneName() throws IOException {
        try (var site = new Installation(16)) {
            site.start("small");
            AWCS.forEach(site::seed);
            AWCS.forEach(awc -> site.awaitLine(awc, "T1", "T2"));

            site.start(new AllocatorSettings("large", 2, 1, List.of()));

            stormUntilShared(site, Map.of("small", 4, "large", 8));
        }
    }

    /** Every AWC gets a small ticket, far off, at each look. A share may be one AWC off. */
    private void stormUntilShared(Installation site, Map<String, Integer> shares) {
        soon().pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
            reported++;
            AWCS.forEach(awc -> site.send(site.topics.tickets(), awc, ticket("S" + reported, 30 + reported, 1)));
            Map<String, Long> hosted =
                    site.whereabouts().stream().collect(groupingBy(awc -> String.valueOf(awc.instance()), counting()));
            assertThat(hosted).containsOnlyKeys(shares.keySet());
            shares.forEach((name, share) -> assertThat(hosted.get(name)).isBetween(share - 1L, share + 1L));
        });
    }
}
