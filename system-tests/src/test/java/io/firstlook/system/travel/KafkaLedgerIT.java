package io.firstlook.system.travel;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.commands.travel.KafkaLedger;
import io.firstlook.schemas.client.KafkaSettings;
import io.firstlook.system.SharedServers;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KafkaLedgerIT {
    private static final LocalDate DAY = LocalDate.of(2027, 1, 15);

    private final KafkaSettings kafka =
            KafkaSettings.at(SharedServers.kafka().bootstrapServers()).withPrefix(SharedServers.uniqueName() + ".");

    @Test
    void capHoldsAcrossInstancesThatRaceAndAcrossARestart() throws Exception {
        ExecutorService instances = Executors.newFixedThreadPool(3);
        int granted = 0;
        try {
            List<Future<Integer>> racing = Stream.generate(() -> instances.submit(this::claimUntilRefused))
                    .limit(3)
                    .toList();
            for (Future<Integer> instance : racing) {
                granted += instance.get();
            }
        } finally {
            instances.shutdownNow();
        }

        assertThat(granted).isEqualTo(294);
        try (var restarted = new KafkaLedger(kafka)) {
            assertThat(restarted.claim(DAY, 7, 300)).isFalse();
            assertThat(restarted.claim(DAY, 6, 300)).isTrue();
            assertThat(restarted.claim(DAY, 1, 300)).isFalse();
            assertThat(restarted.claim(DAY, 100, 400))
                    .as("after the cap is raised")
                    .isTrue();
            assertThat(restarted.claim(DAY.plusDays(1), 300, 300))
                    .as("the next day")
                    .isTrue();
        }
    }

    private int claimUntilRefused() throws IOException {
        try (var ledger = new KafkaLedger(kafka)) {
            int granted = 0;
            while (ledger.claim(DAY, 7, 300)) {
                granted += 7;
            }
            return granted;
        }
    }
}
