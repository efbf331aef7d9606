package io.firstlook.allocator;

import static java.util.Objects.requireNonNull;

import io.firstlook.dispatch.event.Event;
import io.firstlook.schemas.DeadLetter;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.UnreadableRecord;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One AWC on this instance: reads its inputs, paces its runs, and keeps a fault in it from reaching the others. */
final class HostedAwc {
    private static final Logger LOG = LoggerFactory.getLogger(HostedAwc.class);

    private final String id;
    private final Outlet outlet;
    private final Hosting hosting;
    private final Map<String, Topic<? extends Event>> inputs;
    private final AwcStore store;
    private final AwcMeters meters;
    private final Pace pace = new Pace();
    private @Nullable Session session;
    private boolean waitsForTurn;

    HostedAwc(String id, Outlet outlet, Map<String, Topic<? extends Event>> inputs) {
        this.id = id;
        this.outlet = outlet;
        this.hosting = outlet.hosting();
        this.inputs = inputs;
        this.store = new AwcStore(id, outlet.context().getStateStore(Topics.STORE));
        this.meters = new AwcMeters(id, hosting);
        this.session = store.hasEntries() ? resume() : null;
    }

    void take(ConsumerRecord<byte[], byte[]> input) {
        if (awaitsRegistry(input)) {
            store.park(DeadLetter.of(
                    input, "its schema is being fetched", hosting.wall().instant()));
            meters.parked(store.parkedCount());
        } else {
            read(input);
        }
    }

    boolean wantsTick() {
        return session != null
                && (waitsForTurn || session.runDue())
                && !pace.restsLong(hosting.wall().millis());
    }

    void tick(Turns turns) {
        store.unpark(input -> !awaitsRegistry(input)).forEach(this::read);
        meters.parked(store.parkedCount());
        long start = hosting.wall().millis();
        if (session == null || !pace.allowsTick(start)) {
            return;
        }
        waitsForTurn = !turns.grants(id, start);
        if (waitsForTurn) {
            return;
        }
        try {
            if (session.tick()) {
                pace.ran(start, hosting.wall().millis());
                turns.ran(start, hosting.wall().millis());
                hosting.faults().remove(id);
            }
        } catch (Session.Fault fault) {
            hosting.faults().put(id, id + " cannot be planned: " + fault.getMessage());
            pace.failed(hosting.wall().millis());
            startOver(fault);
        }
    }

    void close() {
        meters.close();
        hosting.faults().remove(id);
    }

    private boolean awaitsRegistry(ConsumerRecord<byte[], byte[]> input) {
        return topicOf(input).awaitsRegistry(input.headers(), input.value());
    }

    private Topic<? extends Event> topicOf(ConsumerRecord<byte[], byte[]> input) {
        return requireNonNull(inputs.get(input.topic()));
    }

    private void read(ConsumerRecord<byte[], byte[]> input) {
        try {
            Event event = topicOf(input).decode(input.headers(), input.value());
            if (session == null) {
                session = resume();
            }
            session.on(event, input.timestamp());
            pace.took(input.timestamp(), hosting.wall().millis(), session.runDue());
        } catch (UnreadableRecord unreadable) {
            outlet.deadLetter(id, input, String.valueOf(unreadable.getMessage()));
        } catch (Session.Fault fault) {
            outlet.deadLetter(id, input, "dispatch failed on it: " + fault.getMessage());
            startOver(fault);
        }
    }

    private void startOver(Session.Fault fault) {
        LOG.error("{} starts over from its stored state", id, fault);
        meters.faulted();
        session = resume();
    }

    private Session resume() {
        return new Session(id, outlet, store, meters);
    }
}
