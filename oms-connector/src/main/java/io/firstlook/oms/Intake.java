package io.firstlook.oms;

import io.firstlook.dispatch.event.CrewEvent.Rostered;
import io.firstlook.files.Roster;
import io.firstlook.oms.follow.KafkaClients;
import io.firstlook.oms.follow.KafkaOutbox;
import io.firstlook.oms.follow.Resync;
import io.firstlook.oms.follow.RosterTopic;
import io.firstlook.oms.mapping.RowReader;
import io.firstlook.oms.mirror.Mirror;
import io.firstlook.oms.push.Push;
import io.firstlook.planner.model.Crew;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.client.KafkaFaults;
import io.firstlook.schemas.client.LogReader;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes pushed rows, rosters and requests to compare in any process, and leaves them in Kafka for the active connector. Thread-safe. */
public final class Intake implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Intake.class);
    private static final Map<String, Integer> PATIENCE =
            Map.of(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 20_000, ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, 10_000);

    private static final Duration TIME_TO_CLOSE = Duration.ofSeconds(2);

    private final Topics topics;
    private final OmsSettings settings;
    private final RowReader reader;
    private final KafkaProducer<String, byte[]> producer;

    public Intake(Topics topics, OmsSettings settings) {
        this.topics = topics;
        this.settings = settings;
        reader = new RowReader(settings.mapping());
        producer = KafkaClients.producer(topics.settings(), PATIENCE);
    }

    /**
     * Returns the number of rows taken, once they are safe in Kafka.
     *
     * @throws IllegalArgumentException if the push cannot be used; then none of it is
     * @throws KafkaException if Kafka did not confirm it
     */
    public int push(byte[] json) {
        if (settings.in() != OmsSettings.In.PUSH) {
            throw new IllegalArgumentException(
                    "this installation takes no pushes. To change that, set oms.in to push.");
        }
        Push push = Push.parse(json, reader);
        confirm(producer.send(new ProducerRecord<>(topics.omsPushes(), 0, "", Push.pack(json))));
        return push.size();
    }

    /** Compares a roster with those before it, and with the OMS. It sends nothing. */
    public RosterLoad preview(Roster roster, Instant now) {
        return RosterLoad.of(roster, RosterTopic.read(topics), crewsInOms(), now);
    }

    /**
     * Gives crews their hours and skills, in whichever AWC they are or will be: all of them, or none.
     *
     * @throws IllegalArgumentException if another process began a load meanwhile
     * @throws KafkaException if Kafka did not confirm it
     */
    public synchronized RosterLoad load(Roster roster, Instant now) {
        Map<String, Crew> inOms = crewsInOms();
        // A load writes back the days that it has read. All share one transactional id, so each fences off the one
        // before.
        var sole = KafkaClients.producer(
                topics.settings(), Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, topics.rosters()));
        try {
            sole.initTransactions();
            RosterLoad load = RosterLoad.of(roster, RosterTopic.read(topics), inOms, now);
            sole.beginTransaction();
            for (Rostered crew : load.crews()) {
                // A send that fails makes the commit fail.
                var unused = sole.send(RosterTopic.record(topics, crew));
            }
            sole.commitTransaction();
            return load;
        } catch (KafkaException e) {
            if (Stream.of(e, e.getCause()).anyMatch(Intake::isFenced)) {
                throw new IllegalArgumentException(
                        "another roster was being loaded at the same moment, so this one was not. Send it again.", e);
            }
            // A broker that fences a load just as it commits answers only with an unknown error.
            throw new KafkaException(notTaken() + ": " + KafkaFaults.reasons(e), e);
        } finally {
            sole.close(TIME_TO_CLOSE);
        }
    }

    /** Has the connector compare its copy with the OMS soon. If Kafka loses the request, the next routine comparison stands in. */
    public void doubtCopy() {
        try {
            var unused = producer.send(RosterTopic.request(topics, false));
        } catch (KafkaException e) {
            LOG.warn("The connector could not be asked to check its copy: {}", e.toString());
        }
    }

    /**
     * Has the connector compare its copy with the OMS now, mend it, and send every ticket and crew again.
     *
     * @throws IOException if the OMS could not be read, or no connector has finished in this time
     * @throws KafkaException if Kafka did not confirm the request
     */
    public Resync resync(Duration patience) throws IOException, InterruptedException {
        long request = confirm(producer.send(RosterTopic.request(topics, true))).offset();
        Instant asked = Instant.now();
        List<Resync> answers = new ArrayList<>();
        try (var state = new LogReader(topics.settings(), topics.omsState())) {
            while (answers.isEmpty() && Instant.now().isBefore(asked.plus(patience))) {
                Thread.sleep(100);
                state.readToEnd(record -> Resync.in(record)
                        .filter(answer -> answer.request() >= request)
                        .ifPresent(answers::add));
            }
        }
        if (answers.isEmpty()) {
            throw new IOException("no connector has finished in " + patience.toSeconds()
                    + " s. See its /readyz: it must be following the OMS.");
        }
        if (answers.get(0).failure() != null) {
            throw new IOException("the connector " + answers.get(0).failure());
        }
        return answers.get(0);
    }

    @Override
    public void close() {
        producer.close(TIME_TO_CLOSE);
    }

    private RecordMetadata confirm(Future<RecordMetadata> sent) {
        return KafkaFaults.confirm(sent, notTaken());
    }

    private String notTaken() {
        return "Kafka at " + topics.settings().servers() + " did not take it, so send it again";
    }

    private Map<String, Crew> crewsInOms() {
        return Mirror.crewsIn(KafkaOutbox.read(topics), reader);
    }

    private static boolean isFenced(@Nullable Throwable failure) {
        return failure instanceof ProducerFencedException
                || failure instanceof InvalidProducerEpochException
                || failure instanceof InvalidTxnStateException;
    }
}
