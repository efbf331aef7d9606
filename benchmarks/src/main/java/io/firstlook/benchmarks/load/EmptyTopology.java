package io.firstlook.benchmarks.load;

import io.firstlook.allocator.AllocatorSettings;
import io.firstlook.allocator.StreamsSettings;
import io.firstlook.schemas.KafkaSettings;
import io.firstlook.schemas.Topics;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** The allocator's two hops, with its settings and its partitions, and no processor or store. */
public final class EmptyTopology {
    private EmptyTopology() {}

    /** Takes the brokers, and runs until it is killed. */
    public static void main(String[] arguments) {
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
        return new Topology()
                .addSource(
                        "inputs",
                        reader,
                        reader,
                        topics.tickets().name(),
                        topics.crews().name(),
                        topics.commands().name())
                .addSink("to-events", topics.events(), writer, writer, placed, "inputs")
                .addSource("events", reader, reader, topics.events())
                .addSink("to-board", topics.board().name(), writer, writer, "events");
    }
}
