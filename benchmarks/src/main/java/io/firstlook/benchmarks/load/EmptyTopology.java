package io.firstlook.benchmarks.load;

import static java.util.Objects.requireNonNull;

import io.firstlook.allocator.AllocatorSettings;
import io.firstlook.allocator.Commits;
import io.firstlook.allocator.StreamsSettings;
import io.firstlook.commands.run.JitDirectives;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaSettings;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** The allocator's two hops, with its settings, its partitions and its rule for committing, and no store. */
public final class EmptyTopology {
    private EmptyTopology() {}

    /** Takes the brokers, and runs until it is killed. */
    public static void main(String[] arguments) {
        JitDirectives.suitMachine();
        Topics topics = topicsAt(arguments[0]);
        new KafkaStreams(topology(topics), StreamsSettings.of(topics, AllocatorSettings.DEFAULTS)).start();
    }

    static Topics topicsAt(String brokers) {
        return new Topics(KafkaSettings.at(brokers).withPrefix("empty."));
    }

    // Streams has deprecated the one method that a partitioner must implement.
    @SuppressWarnings("removal")
    private static Topology topology(Topics topics) {
        var reader = new StringDeserializer();
        var writer = new StringSerializer();
        StreamPartitioner<String, String> placed =
                (topic, awc, id, partitions) -> Optional.of(Set.of(Region.numberOf(awc)));
        // There is one stream thread, as in the allocator.
        var commits = new Commits(Commits.monotonicMillis());
        return new Topology()
                .addSource(
                        "inputs",
                        reader,
                        reader,
                        topics.tickets().name(),
                        topics.crews().name(),
                        topics.commands().name())
                .addProcessor("route", () -> new Hop(commits), "inputs")
                .addSink("to-events", topics.events(), writer, writer, placed, "route")
                .addSource("events", reader, reader, topics.events())
                .addProcessor("dispatch", () -> new Hop(commits), "events")
                .addSink("to-board", topics.board().name(), writer, writer, "dispatch");
    }

    private static final class Hop extends ContextualProcessor<String, String, String, String> {
        private final Commits commits;
        private @Nullable Runnable commitSoon;

        Hop(Commits commits) {
            this.commits = commits;
        }

        @Override
        public void init(ProcessorContext<String, String> context) {
            super.init(context);
            commitSoon = commits.requestFor(context);
        }

        @Override
        public void process(Record<String, String> record) {
            commits.took(System.currentTimeMillis() - record.timestamp());
            context().forward(record);
            requireNonNull(commitSoon).run();
        }
    }
}
