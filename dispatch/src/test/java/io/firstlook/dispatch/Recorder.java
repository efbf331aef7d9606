package io.firstlook.dispatch;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.history.HistoryRecord;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Run;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.dispatch.store.Outputs;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Keeps all that a dispatcher says, as the store, the board and the topics would. */
class Recorder implements Outputs {
    final Map<String, Entry> store = new TreeMap<>();
    final Map<String, Card> board = new TreeMap<>();
    final List<Proposal> proposals = new ArrayList<>();
    final Deque<Assignment> unwritten = new ArrayDeque<>();
    final List<Reply> replies = new ArrayList<>();
    final List<Logged> audit = new ArrayList<>();
    final List<HistoryRecord> history = new ArrayList<>();
    final List<Run> runs = new ArrayList<>();
    int writesToStoreAndBoard;

    <T extends Card> Stream<T> cards(Class<T> kind) {
        return board.values().stream().filter(kind::isInstance).map(kind::cast);
    }

    List<Control> controls() {
        return cards(Card.ControlCard.class).map(Card.ControlCard::control).toList();
    }

    List<String> notices() {
        return cards(Card.NoticeCard.class).map(Card.NoticeCard::text).toList();
    }

    Card.StatusCard status() {
        return (Card.StatusCard) board.get(Card.StatusCard.KEY);
    }

    @Override
    public void save(Entry entry) {
        writesToStoreAndBoard++;
        store.put(entry.key(), entry);
    }

    @Override
    public void delete(String key) {
        store.remove(key);
    }

    @Override
    public void post(Card card) {
        writesToStoreAndBoard++;
        board.put(card.key(), card);
    }

    @Override
    public void unpost(String key) {
        board.remove(key);
    }

    @Override
    public void propose(Proposal proposal) {
        proposals.add(proposal);
    }

    @Override
    public void assign(Assignment assignment) {
        unwritten.add(assignment);
    }

    @Override
    public void reply(Reply reply) {
        replies.add(reply);
    }

    @Override
    public void log(Logged line) {
        audit.add(line);
    }

    @Override
    public void ran(Run run) {
        runs.add(run);
    }

    @Override
    public void record(HistoryRecord record) {
        history.add(record);
    }
}
