package io.firstlook.allocator;

import io.firstlook.allocator.audit.RunLog;
import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.history.HistoryRecord;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Run;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.schemas.BoardKey;
import io.firstlook.schemas.Format;
import io.firstlook.schemas.Topic;
import io.firstlook.schemas.Topics;
import io.firstlook.schemas.records.AuditRecord;
import java.util.ArrayList;
import java.util.List;

/** Encodes what a dispatcher says and holds it back, to be stored and sent only once the call has returned. */
final class BufferedOutputs implements Outputs {
    /** Just under Kafka's default limit, which counts the key and the framing too. */
    static final int MAX_BYTES = 1_000_000;

    private final String awc;
    private final TopicSender sender;
    private final Topics topics;
    private final AwcStore store;
    private final RunLog runLog;
    private final AwcMeters meters;
    private final List<Runnable> pending = new ArrayList<>();
    private long runs;

    BufferedOutputs(String awc, TopicSender sender, AwcStore store, RunLog runLog, AwcMeters meters) {
        this.awc = awc;
        this.sender = sender;
        this.topics = sender.hosting().topics();
        this.store = store;
        this.runLog = runLog;
        this.meters = meters;
    }

    void apply() {
        pending.forEach(Runnable::run);
        pending.clear();
    }

    long runs() {
        return runs;
    }

    @Override
    public void save(Entry entry) {
        byte[] bytes = fitting(Topics.STORE, entry.key(), Format.STATE.encode(entry));
        pending.add(() -> store.put(entry.key(), bytes));
    }

    @Override
    public void delete(String entryKey) {
        pending.add(() -> store.delete(entryKey));
    }

    @Override
    public void post(Card card) {
        send(
                topics.board(),
                new BoardKey(awc, card.key()).text(),
                topics.board().encode(card));
        pending.add(() -> meters.posted(card));
    }

    @Override
    public void unpost(String cardKey) {
        send(topics.board(), new BoardKey(awc, cardKey).text(), new byte[0]);
        pending.add(() -> meters.unposted(cardKey));
    }

    @Override
    public void propose(Proposal proposal) {
        send(topics.proposals(), awc, topics.proposals().encode(proposal));
        pending.add(meters::proposed);
    }

    @Override
    public void assign(Assignment assignment) {
        send(topics.assignments(), awc, topics.assignments().encode(assignment));
    }

    @Override
    public void reply(Reply reply) {
        byte[] bytes = topics.replies().encode(reply);
        if (bytes.length > MAX_BYTES) {
            var refusal =
                    new Answer.Refused(Answer.Fault.INVALID, "The answer is too large to send; ask about less at once");
            bytes = topics.replies().encode(new Reply(reply.request(), refusal));
        }
        send(topics.replies(), awc, bytes);
    }

    @Override
    public void log(Logged line) {
        send(topics.audit(), awc, topics.audit().encode(new AuditRecord.Line(line)));
        HistoryRecord.of(awc, sender.hosting().storm().instant(), line).ifPresent(this::record);
    }

    @Override
    public void record(HistoryRecord record) {
        send(topics.history(), awc, topics.history().encode(record));
    }

    @Override
    public void ran(Run run) {
        runs++;
        runLog.recordsOf(run).forEach(bytes -> send(topics.audit(), awc, bytes));
    }

    /** No bytes make a tombstone. */
    private void send(Topic<?> topic, String key, byte[] bytes) {
        byte[] value = fitting(topic.name(), key, bytes).length == 0 ? null : bytes;
        pending.add(() -> sender.send(topic.name(), key, value));
    }

    /** A record that Kafka refuses would abort the transaction again and again, and stop every AWC on the thread. */
    private static byte[] fitting(String where, String key, byte[] bytes) {
        long size = bytes.length + 3L * key.length();
        if (size > MAX_BYTES) {
            throw new IllegalStateException(
                    "a record for " + where + " would have " + size + " bytes, above the limit of " + MAX_BYTES
                            + ". If it is a proposal, lower the stops per crew or split the AWC");
        }
        return bytes;
    }
}
