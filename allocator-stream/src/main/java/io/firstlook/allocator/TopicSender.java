package io.firstlook.allocator;

import io.firstlook.schemas.Topic;
import io.firstlook.schemas.records.DeadLetter;
import io.micrometer.core.instrument.Counter;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One stage's way to the topics. Records are stamped with wall time, since a producer's own could expire them at once. */
record TopicSender(
        Hosting hosting, ProcessorContext<String, byte[]> context, String stage, Commits commits, Runnable commitSoon) {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSender.class);

    TopicSender(Hosting hosting, ProcessorContext<String, byte[]> context, String stage, Commits commits) {
        this(hosting, context, stage, commits, commits.requestFor(context));
    }

    void send(String topic, String key, byte @Nullable [] value) {
        context.forward(new Record<>(key, value, hosting.wall().millis()), AllocatorTopology.sink(stage, topic));
        commitSoon.run();
    }

    /** Sends an input to its AWC's partition of the events topic. */
    void route(String awc, ConsumerRecord<byte[], byte[]> input) {
        context.forward(
                new Record<>(awc, input.value(), hosting.wall().millis(), InputHeaders.headersFor(input)),
                AllocatorTopology.sink(stage, hosting.topics().events()));
        commitSoon.run();
    }

    void deadLetter(String awc, ConsumerRecord<byte[], byte[]> input, String reason) {
        Topic<DeadLetter> topic = hosting.topics().deadLetters();
        DeadLetter letter = DeadLetter.of(input, reason, hosting.wall().instant());
        LOG.warn(
                "Dead letter from {}-{} at offset {}: {}",
                input.topic(),
                input.partition(),
                input.offset(),
                letter.reason());
        Counter.builder("firstlook.allocator.dead.letters")
                .description("Records that could not be used, by the topic that they came from")
                .tag("topic", input.topic())
                .register(hosting.meters())
                .increment();
        send(topic.name(), awc, topic.encode(letter));
    }
}
