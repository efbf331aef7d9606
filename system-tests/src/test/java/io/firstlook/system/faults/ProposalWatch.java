package io.firstlook.system.faults;

import static org.awaitility.Awaitility.await;

import io.firstlook.commands.run.CloseableStack;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.LogReader;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Reads the proposals topic as any consumer would, and notes when each ticket is first seen in one. */
final class ProposalWatch implements AutoCloseable {
    private final Map<String, Instant> firstSeen = new ConcurrentHashMap<>();
    private final CloseableStack parts = new CloseableStack();

    ProposalWatch(Topics topics) {
        LogReader log =
                parts.add(new LogReader(topics.settings(), topics.proposals().name()));
        parts.add(new Chores())
                .repeat(
                        Duration.ofMillis(100),
                        () -> log.readToEnd(record -> note(topics.proposals().decode(record.value()))));
    }

    /** When the last of these tickets was first proposed. */
    Instant awaitAll(Collection<String> tickets) {
        await().atMost(Site.PATIENCE).until(() -> firstSeen.keySet().containsAll(tickets));
        return Collections.max(tickets.stream().map(firstSeen::get).toList());
    }

    @Override
    public void close() {
        parts.close();
    }

    private void note(Proposal proposal) {
        Instant now = Instant.now();
        proposal.pipelines().forEach(pipeline -> pipeline.line().forEach(ticket -> firstSeen.putIfAbsent(ticket, now)));
    }
}
