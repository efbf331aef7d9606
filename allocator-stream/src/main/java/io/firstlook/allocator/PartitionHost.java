package io.firstlook.allocator;

import static java.util.Objects.requireNonNull;

import io.firstlook.allocator.placement.Placements;
import io.firstlook.schemas.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Hosts the AWCs of one partition. Streams calls {@link #init} again whenever a transaction was rolled back or the partition has
 * been elsewhere, so the dispatchers, which are only a cache of the store, are built anew there.
 */
final class PartitionHost implements Processor<String, byte[], String, byte[]> {
    /** Falls at the same moment on every partition, so that what they send shares a transaction. */
    static final Duration ROUTINE = Duration.ofMillis(250);

    /** Runs only while a run is due. */
    static final Duration PROMPT = Duration.ofMillis(3);

    private final Hosting hosting;
    private final Placements placements;
    private final Supplier<RunQueue> turns;
    private final Supplier<Commits> commits;
    private final Map<String, HostedAwc> awcs = new LinkedHashMap<>();
    private final InputTopics inputs;
    private @Nullable TopicSender sender;
    private @Nullable Cancellable prompt;
    private Runnable endWatch = () -> {};

    PartitionHost(Hosting hosting, Placements placements, Supplier<RunQueue> turns, Supplier<Commits> commits) {
        this.hosting = hosting;
        this.placements = placements;
        this.turns = turns;
        this.commits = commits;
        this.inputs = InputTopics.of(hosting.topics());
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        close();
        sender = new TopicSender(hosting, context, AllocatorTopology.DISPATCH, commits.get());
        AwcStore.awcsIn(context.getStateStore(Topics.STORE)).stream()
                .filter(hosting.settings()::serves)
                .forEach(this::host);
    }

    @Override
    public void process(Record<String, byte[]> event) {
        TopicSender out = requireNonNull(sender);
        ConsumerRecord<byte[], byte[]> input = InputHeaders.of(event, out.context());
        out.commits().took(hosting.ageOf(input.timestamp()));
        String awc = event.key();
        if (awc == null || !inputs.byName().containsKey(input.topic())) {
            out.deadLetter("", input, "only allocators write to this topic; send to tickets, crews or commands");
        } else if (awcs.containsKey(awc)
                || placements.confirm(awc) == out.context().taskId().partition()) {
            host(awc).take(input);
            promptWhileDue();
        } else {
            // The AWC was moved while this event was on its way.
            out.route(awc, input);
        }
    }

    private HostedAwc host(String awc) {
        TopicSender out = requireNonNull(sender);
        if (awcs.isEmpty()) {
            endWatch = turns.get().watch(() -> awcs.values().stream().anyMatch(HostedAwc::emergencyWaits));
            out.context().schedule(Instant.EPOCH, ROUTINE, PunctuationType.WALL_CLOCK_TIME, time -> tick());
        }
        return awcs.computeIfAbsent(awc, id -> new HostedAwc(id, out, inputs));
    }

    private void tick() {
        awcs.values().forEach(awc -> awc.tick(turns.get()));
        awcs.values().forEach(awc -> awc.answerQuestion(turns.get()));
        promptWhileDue();
    }

    private void promptWhileDue() {
        boolean due = awcs.values().stream().anyMatch(HostedAwc::wantsTick);
        if (due && prompt == null) {
            prompt = requireNonNull(sender).context().schedule(PROMPT, PunctuationType.WALL_CLOCK_TIME, time -> tick());
        } else if (!due && prompt != null) {
            prompt.cancel();
            prompt = null;
        }
    }

    /** Streams drops the punctuators itself. */
    @Override
    public void close() {
        awcs.values().forEach(HostedAwc::close);
        awcs.clear();
        endWatch.run();
        prompt = null;
    }
}
