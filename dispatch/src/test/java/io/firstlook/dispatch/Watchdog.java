package io.firstlook.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.firstlook.dispatch.board.Card;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.event.Version;
import io.firstlook.dispatch.event.WriteOutcome;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Assignment;
import io.firstlook.dispatch.output.LineChange;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.output.Proposal;
import io.firstlook.dispatch.output.Reply;
import io.firstlook.dispatch.output.Run;
import io.firstlook.dispatch.state.Entry;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Position;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Pipeline;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.plan.Unassigned;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds each plan and each write to the rules, by what the dispatcher had been told at that moment. The OMS would refuse some
 * bad writes by itself, so looking only at the OMS would hide them.
 */
final class Watchdog extends Recorder {
    private final Map<String, CrewEvent.CrewSeen> crews = new TreeMap<>();
    private final Map<String, Ticket> tickets = new HashMap<>();
    private final Map<String, Version> versions = new HashMap<>();
    private final Set<String> ended = new HashSet<>();
    private final Map<Long, Assignment> underWay = new HashMap<>();
    private final Supplier<Instant> clock;
    private final Map<String, Set<String>> everHeld = new HashMap<>();
    private Action.Publish asked;
    private Action.SendOffer offer;
    private Action.ChangeControls undo;

    Watchdog(Supplier<Instant> clock) {
        this.clock = clock;
    }

    /** Call this before the dispatcher hears the event. Tickets in these storms are never reopened. */
    void hear(Event event) {
        if (event instanceof CrewEvent.CrewSeen seen) {
            everHeld.computeIfAbsent(seen.crew().id(), crew -> new HashSet<>()).addAll(seen.line());
            crews.merge(seen.crew().id(), seen, (old, next) -> next.version().isAfter(old.version()) ? next : old);
            if (seen.equals(crews.get(seen.crew().id()))) {
                ended.addAll(seen.cleared());
            }
        } else if (event instanceof TicketEvent.TicketOpen open) {
            if (open.version()
                    .equals(versions.merge(
                            open.ticket().id(), open.version(), (old, next) -> next.isAfter(old) ? next : old))) {
                tickets.put(open.ticket().id(), open.ticket());
            }
        } else if (event instanceof TicketEvent.TicketEnded end) {
            ended.add(end.id());
        }
    }

    void operatorAsks(Action.Publish publish) {
        asked = publish;
    }

    void operatorAsks(Action.ChangeControls change) {
        undo = change;
    }

    boolean isWriting() {
        return !underWay.isEmpty();
    }

    void operatorAsks(Action.SendOffer send) {
        offer = send;
    }

    @Override
    public void log(Logged line) {
        super.log(line);
        if (line.fact() instanceof Logged.WriteSettled settled) {
            underWay.remove(settled.sequence());
        }
    }

    @Override
    public void assign(Assignment write) {
        assertThat(controls()).as("no write in manual mode").doesNotContain(new Control.ManualMode());
        List<String> group =
                write.lines().stream().map(Assignment.LineWrite::crew).toList();
        assertThat(write.lines().stream().flatMap(line -> gained(line.crew(), line.line())))
                .doesNotHaveDuplicates();
        for (Assignment.LineWrite line : write.lines()) {
            checkSeen(write, line);
            // A withdrawal adds nothing, not even a successor that the OMS has yet to be given.
            Stream<String> kept = write.proposal() == null ? successor(line.crew()).stream() : Stream.empty();
            checkLine(line.crew(), Stream.concat(kept, line.line().stream()).toList());
            gained(line.crew(), line.line()).forEach(ticket -> {
                assertThat(holders(ticket)).as("crews that hold %s", ticket).isSubsetOf(group);
                assertThat(write.lines().stream().filter(other -> other.line().contains(ticket)))
                        .hasSize(1);
            });
        }
        underWay.put(write.sequence(), write);
        super.assign(write);
    }

    @Override
    public void ran(Run run) {
        assertThat(controls()).as("no run in manual mode").doesNotContain(new Control.ManualMode());
        assertThat(Stream.concat(
                        run.plan().pipelines().stream().flatMap(pipeline -> pipeline.line().stream()),
                        run.plan().unassigned().stream().map(Unassigned::ticket)))
                .as("each ticket stands once")
                .containsExactlyInAnyOrderElementsOf(
                        run.snapshot().tickets().stream().map(Ticket::id).toList());
        for (Pipeline pipeline : run.plan().pipelines()) {
            // The line of a crew on hold is shown, but not proposed.
            if (run.snapshot().commitmentOf(pipeline.crew()).hold() == null) {
                checkLine(pipeline.crew(), pipeline.line());
                checkLocksAreMet(pipeline, run.plan());
            }
        }
        super.ran(run);
    }

    /** The audit, the replies and the crews' cards all give each write the outcome that it had in the OMS. */
    void checkOutcomes(FakeOms oms) {
        Map<Long, Boolean> held = new TreeMap<>();
        Map<Long, Boolean> logged = new TreeMap<>();
        Map<String, Long> lastTo = new HashMap<>();
        Set<Long> byChance = new HashSet<>();
        for (Logged line : audit) {
            if (line.fact() instanceof Logged.WriteSent sent) {
                long sequence = sent.assignment().sequence();
                held.put(sequence, oms.made.contains(sequence));
                sent.assignment().lines().forEach(each -> lastTo.put(each.crew(), sequence));
                if (!oms.made.contains(sequence)
                        && sent.assignment().lines().stream()
                                .anyMatch(each -> oms.gotOtherwise.contains(List.of(each.crew(), each.line())))) {
                    byChance.add(sequence);
                }
            } else if (line.fact() instanceof Logged.WriteSettled settled) {
                Boolean earlier = logged.put(settled.sequence(), settled.outcome() == WriteOutcome.WRITTEN);
                assertThat(earlier == null || byChance.contains(settled.sequence()))
                        .as("one outcome: %s", line)
                        .isTrue();
            }
        }
        assertThat(logged.keySet()).isNotEmpty().isEqualTo(held.keySet());
        // Until a row names a write of ours, the same line entered by hand cannot be told from one.
        BiConsumer<Long, Boolean> isTrue = (sequence, told) -> assertThat(
                        byChance.contains(sequence) || held.get(sequence).equals(told))
                .as("write %d is said to be in the OMS: %s", sequence, told)
                .isTrue();
        logged.forEach(isTrue);
        for (Reply reply : replies) {
            if (reply.answer() instanceof Answer.Settled told) {
                isTrue.accept(told.sequence(), told.outcome() == WriteOutcome.WRITTEN);
            }
        }
        cards(Card.CrewCard.class).forEach(card -> {
            String crew = card.crew().id();
            assertThat(card.writing()).isNull();
            assertThat(card.published().line())
                    .as("the card of %s", crew)
                    .containsExactlyElementsOf(Stream.concat(successor(crew).stream(), oms.line(crew).stream())
                            .distinct()
                            .filter(id -> !ended.contains(id))
                            .toList());
            if (lastTo.containsKey(crew)) {
                assertThat(card.lastWrite().sequence()).isEqualTo(lastTo.get(crew));
                isTrue.accept(lastTo.get(crew), card.lastWrite().outcome() == WriteOutcome.WRITTEN);
            }
        });
    }

    void checkNoEmergencySuffers(Run first, Run second) {
        Map<String, Duration> after = emergencies(second);
        emergencies(first)
                .forEach((ticket, arrival) -> assertThat(after)
                        .as("%s%nthen %s", first, second.plan())
                        .hasEntrySatisfying(
                                ticket,
                                later -> assertThat(later)
                                        .as("%s in %s%nthen %s", ticket, first, second.plan())
                                        .isLessThanOrEqualTo(arrival)));
    }

    private static Map<String, Duration> emergencies(Run run) {
        return run.plan().pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .filter(stop -> stop.type().isEmergency())
                .collect(Collectors.toMap(Stop::ticket, Stop::arrivesIn));
    }

    private Set<String> needs(String ticket) {
        return tickets.containsKey(ticket) ? tickets.get(ticket).needs() : Set.of();
    }

    private void checkSeen(Assignment write, Assignment.LineWrite line) {
        if (write.proposal() == null) {
            assertThat(line.line()).as("a withdrawal only takes away").isSubsetOf(line.expected());
            return;
        }
        if (write.proposal().equals("undo")) {
            assertThat(undo.restore()).as("given back as it was").anySatisfy(was -> {
                assertThat(was.crew()).isEqualTo(line.crew());
                assertThat(line.line().stream().filter(id -> !ended.contains(id)))
                        .containsExactlyElementsOf(was.line().stream()
                                .filter(id -> !ended.contains(id))
                                .toList());
            });
            return;
        }
        if (write.by().equals(Control.Standing.signedBy("dana"))) {
            new StandingRules(write, tickets, ended, controls(), this::successor).check(clock.get());
            return;
        }
        if (offer != null && write.proposal().equals(offer.source())) {
            assertThat(offer.lines())
                    .as("sent exactly as seen")
                    .extracting(Action.Line::crew, Action.Line::line)
                    .contains(tuple(
                            line.crew(),
                            line.line().stream()
                                    .filter(id -> !ended.contains(id))
                                    .toList()));
            return;
        }
        assertThat(write.proposal()).isEqualTo(asked.proposal());
        assertThat(asked.crews() == null || asked.crews().contains(line.crew()))
                .as("%s was asked for", line.crew())
                .isTrue();
        Proposal seen = proposals.stream()
                .filter(proposal -> proposal.id().equals(write.proposal()))
                .findAny()
                .orElseThrow();
        assertThat(seen.changes())
                .as("published exactly as seen")
                .extracting(LineChange::crew, LineChange::to)
                .contains(tuple(line.crew(), line.stops()));
    }

    private void checkLine(String crew, List<String> line) {
        List<String> live = line.stream().filter(id -> !ended.contains(id)).toList();
        frozenStop(crew)
                .ifPresent(frozen ->
                        assertThat(live).as("the frozen stop of %s", crew).startsWith(frozen));
        for (String ticket : gained(crew, line).toList()) {
            assertThat(ended).doesNotContain(ticket);
            assertThat(crews.get(crew).declined()).doesNotContain(ticket);
            assertThat(crews.get(crew).unreadable()).isNull();
            assertThat(crews.get(crew).crew().skills())
                    .as("%s can do %s", crew, ticket)
                    .containsAll(tickets.get(ticket).needs());
            assertThat(controls()).as("%s gains %s", crew, ticket).noneMatch(control -> forbids(control, crew, ticket));
        }
    }

    private boolean forbids(Control control, String crew, String ticket) {
        if (control instanceof Control.Lock lock) {
            return lock.ticket().equals(ticket) && !lock.crew().equals(crew);
        }
        if (control instanceof Control.FreezeNext next) {
            return next.ticket().equals(ticket) && !next.crew().equals(crew);
        }
        if (control instanceof Control.Focus focus) {
            // A frozen stop outlasts a focus, and so does its successor. A lock outranks it, also that of an offer.
            return !focus.types().contains(tickets.get(ticket).type())
                    && !successor(crew).equals(Optional.of(ticket))
                    && !board.containsKey(Card.ControlCard.keyOf(Control.Lock.keyOf(ticket)))
                    && !goesWithAWrite(pending -> pending instanceof Control.Lock lock
                            && lock.ticket().equals(ticket)
                            && lock.crew().equals(crew));
        }
        return control.key().equals(Control.Withhold.keyOf(ticket))
                || control.key().equals(Control.FreezeCrew.keyOf(crew));
    }

    /** A locked ticket is its crew's, unless the OMS has it with another or no road leads there. */
    private void checkLocksAreMet(Pipeline pipeline, Plan plan) {
        boolean closures = controls().stream().anyMatch(Control.CloseRoad.class::isInstance);
        for (Control control : controls()) {
            if (control instanceof Control.Lock lock
                    && lock.crew().equals(pipeline.crew())
                    && !closures
                    && crews.get(lock.crew()).crew().skills().containsAll(needs(lock.ticket()))
                    && holders(lock.ticket()).allMatch(lock.crew()::equals)) {
                assertThat(pipeline.line()).as("%s in %s", lock, plan).contains(lock.ticket());
            }
        }
    }

    private Optional<String> frozenStop(String crew) {
        CrewEvent.CrewSeen seen = crews.get(crew);
        return Stream.concat(successor(crew).stream(), seen.line().stream())
                .filter(id -> !ended.contains(id))
                .findFirst()
                .filter(id -> seen.crew().status() != CrewStatus.OFF_SHIFT
                        && !controls().contains(new Control.Release(crew, id)))
                .filter(id -> !board.containsKey(Card.ControlCard.keyOf(Control.Release.keyOf(crew))))
                .filter(id -> seen.crew().status() == CrewStatus.ON_SITE
                        || !goesWithAWrite(new Control.Release(crew, id)::equals));
    }

    private boolean goesWithAWrite(Predicate<Control> control) {
        return store.values().stream()
                .anyMatch(entry -> entry instanceof Entry.WriteEntry write
                        && write.controls() != null
                        && write.controls().set().stream().anyMatch(control));
    }

    /** The dispatcher may keep a crew only on a ticket at the very site of one that was its own and has ended. */
    private Optional<String> successor(String crew) {
        if (!(store.get("heading:" + crew) instanceof Entry.HeadingEntry heading) || !heading.kept()) {
            return Optional.empty();
        }
        Position site = tickets.get(heading.ticket()).position();
        assertThat(everHeld.get(crew))
                .as("%s", heading)
                .anyMatch(id -> ended.contains(id)
                        && tickets.containsKey(id)
                        && tickets.get(id).position().metresTo(site) <= Ticket.SAME_SITE_METRES);
        return Optional.of(heading.ticket());
    }

    private Stream<String> gained(String crew, List<String> line) {
        return line.stream().filter(id -> !crews.get(crew).line().contains(id));
    }

    private Stream<String> holders(String ticket) {
        return Stream.concat(
                crews.keySet().stream().filter(crew -> crews.get(crew).line().contains(ticket)),
                underWay.values().stream()
                        .flatMap(write -> write.lines().stream())
                        .filter(line -> line.line().contains(ticket))
                        .map(Assignment.LineWrite::crew));
    }
}
