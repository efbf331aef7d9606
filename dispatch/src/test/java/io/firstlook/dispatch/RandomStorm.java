package io.firstlook.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.Ending;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Feed;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.output.Answer;
import io.firstlook.dispatch.output.Run;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.model.TicketType;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One seeded storm of tickets, crews, operators, late feeds and crashes, under a {@link Watchdog}. */
final class RandomStorm {
    private static final List<String> CREWS = List.of("A", "B", "C", "D");

    private static final Set<String> SKILLS = Set.of("climb", "hv");

    final Watchdog watchdog = new Watchdog(this::now);
    final StormRoom room;
    final FailingWrites writes;
    private final FakeOms oms;
    private final Random random;
    private final List<Event> delivered = new ArrayList<>();
    private final List<Action.SendOffer> seenOffers = new ArrayList<>();

    /** Apart from the other, so that fixes leave the rest of a seed's storm as it is. Null in most storms. */
    private final Random trackers;

    private int tickets;
    private boolean unreliable = true;

    RandomStorm(Policy policy, long seed) {
        random = new Random(seed);
        trackers = seed % 2 != 0 ? new Random(-seed) : null;
        // A feed that is late must not end the storm in fail-safe.
        room = new StormRoom(
                AwcSettings.DEFAULTS.toBuilder()
                        .plan(PlanSettings.DEFAULTS.withPolicy(policy))
                        .feedTimeout(Duration.ofHours(1))
                        .build(),
                watchdog);
        room.hurried = seed % 3 == 0;
        oms = room.oms;
        writes = new FailingWrites(room, random);
        CREWS.forEach(crew -> oms.hire(crew, random.nextInt(20)));
        CREWS.forEach(crew -> oms.change(crew, row -> row.skills = crew.equals("A") ? SKILLS : skills(2)));
        catchUp();
    }

    void step() {
        if (trackers != null && trackers.nextInt(5) == 0) {
            room.fix(CREWS.get(trackers.nextInt(CREWS.size())), trackers.nextInt(30));
        }
        switch (random.nextInt(24)) {
            case 23 -> withholdAndUndo(any(CREWS));
            case 20 -> runWithNoNews();
            case 22 -> takeAnOffer();
            case 21 -> revise(any(CREWS));
            case 0, 1 -> reportTicket();
            case 2, 3, 4 -> work(any(CREWS));
            case 5 -> surprise(any(CREWS));
            case 6, 7, 8 -> publishSomething();
            case 9, 10 -> setControl(any(CREWS));
            case 11 -> liftControl();
            case 12 -> deliverOutOfOrder();
            case 13 -> makeOneWrite();
            case 14 -> room.now = room.now.plusSeconds(random.nextInt(100));
            case 15 -> (random.nextInt(4) == 0 ? room.restart() : room).tick();
            default -> catchUp();
        }
    }

    /** Sets an approval of either level, which will end in mid-storm. */
    void approve() {
        room.set(new Control.Standing(
                any(List.of(Control.Standing.Level.values())), room.now.plusSeconds(1 + random.nextInt(400))));
    }

    /** Lifts every control but these, brings every crew on shift, and publishes whatever is proposed for a long while. */
    void workOff(Control... kept) {
        unreliable = false;
        CREWS.forEach(crew -> oms.change(crew, row -> row.unreadable = null));
        CREWS.forEach(crew -> oms.setStatus(crew, CrewStatus.AVAILABLE));
        catchUp();
        watchdog.controls().forEach(control -> room.lift(control.key()));
        Stream.of(kept).forEach(room::set);
        for (int round = 0; round < 400 && !oms.poisoned.containsAll(oms.open.keySet()); round++) {
            room.now = room.now.plusSeconds(60);
            catchUp();
            publish(new Action.Publish(
                    watchdog.status().progress() == null
                            ? "P1"
                            : watchdog.status().progress().proposal(),
                    null));
            catchUp();
            CREWS.forEach(this::work);
        }
    }

    private Instant now() {
        return room.now;
    }

    private void reportTicket() {
        // Whole kilometres, so that many tickets duplicate one another.
        oms.report(new Ticket(
                "T" + ++tickets,
                Street.km(random.nextInt(30)),
                random.nextInt(200),
                any(List.of(TicketType.values())),
                room.now,
                null,
                skills(6),
                Map.of()));
    }

    /** A ticket becomes an emergency or needs other skills; a crew's row breaks or is mended, or its skills change. */
    private void revise(String crew) {
        Ticket ticket = oms.open.get(anyTicket());
        int kind = random.nextInt(4);
        if (kind == 0 && ticket != null) {
            oms.report(ticket.toBuilder().type(TicketType.FPS1).build());
        } else if (kind == 1 && ticket != null) {
            oms.report(ticket.toBuilder().needs(skills(2)).build());
        } else if (kind == 2) {
            oms.change(crew, row -> row.unreadable = row.unreadable == null && random.nextBoolean() ? "MEAL" : null);
        } else if (!crew.equals("A")) {
            oms.change(crew, row -> row.skills = skills(2));
        }
    }

    /** The second of two runs at one moment has no news, even if the dispatcher was restarted between them. */
    private void runWithNoNews() {
        catchUp();
        int before = watchdog.runs.size();
        room.ask(new Action.RunNow());
        room.tick();
        int runs = watchdog.runs.size();
        Run first = room.run();
        (random.nextBoolean() ? room.restart() : room).ask(new Action.RunNow());
        room.tick();
        if (runs > before && watchdog.runs.size() > runs && watchdog.unwritten.isEmpty()) {
            watchdog.checkNoEmergencySuffers(first, room.run());
        }
    }

    /** An offer from a run that has heard all the news can be taken. */
    private void takeAnOffer() {
        catchUp();
        room.ask(new Action.RunNow());
        room.tick();
        List<ReadyOffer> offers = watchdog.status().offers();
        if (!offers.isEmpty() && !watchdog.isWriting()) {
            ReadyOffer offer = any(offers);
            seenOffers.add(offer.send());
            Answer answer = random.nextInt(3) == 0
                    ? room.set(Control.taking(offer.offer()).toArray(Control[]::new))
                    : random.nextBoolean() ? send(offer.send()) : null;
            assertThat(StormRoom.refusals(answer))
                    .as("%s under %s", offer, watchdog.controls())
                    .isEmpty();
        }
    }

    /** Whether or not the offer still stands, it is taken whole or not at all. */
    private Answer send(Action.SendOffer offer) {
        List<Control> controls = watchdog.controls();
        int before = watchdog.unwritten.size();
        watchdog.operatorAsks(offer);
        Answer answer = room.ask(offer);
        if (answer instanceof Answer.Refused || watchdog.unwritten.size() > before) {
            assertThat(watchdog.controls())
                    .as("no control before the OMS has the lines")
                    .isEqualTo(controls);
        }
        boolean differs = offer.lines().stream().anyMatch(line -> !line.line().equals(line.from()));
        assertThat(watchdog.unwritten).hasSize(answer instanceof Answer.Verdicts && differs ? before + 1 : before);
        return answer;
    }

    /** Each skill, one time in so many. */
    private Set<String> skills(int oneIn) {
        return SKILLS.stream()
                .sorted()
                .filter(skill -> random.nextInt(oneIn) == 0)
                .collect(Collectors.toSet());
    }

    private void work(String crew) {
        if (!oms.line(crew).isEmpty()) {
            switch (oms.crews.get(crew).status) {
                case AVAILABLE, CLEARED -> oms.setStatus(crew, CrewStatus.EN_ROUTE);
                case EN_ROUTE -> oms.arrive(crew);
                case ON_SITE -> oms.clear(crew);
                case OFF_SHIFT -> {}
            }
        }
    }

    private void surprise(String crew) {
        String ticket = anyTicket();
        int kind = random.nextInt(4);
        if (kind == 0) {
            oms.setStatus(
                    crew,
                    oms.crews.get(crew).status == CrewStatus.OFF_SHIFT ? CrewStatus.AVAILABLE : CrewStatus.OFF_SHIFT);
        } else if (kind == 1 && !oms.line(crew).isEmpty() && !crew.equals("A")) {
            // One crew declines nothing, so that every ticket can be assessed.
            oms.decline(crew);
        } else if (kind == 2 && oms.open.containsKey(ticket)) {
            oms.end(ticket, Ending.CLOSED);
        } else if (kind == 3
                && oms.open.containsKey(ticket)
                && !oms.crews.get(crew).declined.contains(ticket)) {
            oms.holders(ticket)
                    .toList()
                    .forEach(holder -> oms.setLine(holder, FakeOms.without(oms.line(holder), ticket)));
            List<String> line = new ArrayList<>(oms.line(crew));
            line.add(random.nextInt(line.size() + 1), ticket);
            oms.setLine(crew, List.copyOf(line));
        }
    }

    private void publishSomething() {
        if (!seenOffers.isEmpty() && random.nextInt(4) == 0) {
            send(seenOffers.remove(seenOffers.size() - 1));
        }
        int newest = watchdog.proposals.size();
        String proposal = "P" + (newest - (random.nextBoolean() ? 0 : random.nextInt(4)));
        publish(new Action.Publish(proposal, random.nextBoolean() ? null : List.of(any(CREWS), any(CREWS))));
    }

    private void publish(Action.Publish publish) {
        watchdog.operatorAsks(publish);
        room.ask(publish);
    }

    private void setControl(String crew) {
        List<String> line = Stream.concat(oms.line(crew).stream(), Stream.of("none", "none"))
                .toList();
        room.set(
                switch (random.nextInt(13)) {
                    case 0 -> new Control.FreezeCrew(crew, null);
                    case 1, 2, 3, 4 -> new Control.Lock(crew, anyTicket(), 1 + random.nextInt(3));
                    case 5, 6 -> new Control.FreezeNext(crew, line.get(1));
                    case 7 -> new Control.Release(crew, line.get(0));
                    case 8, 9 -> new Control.Withhold(anyTicket(), null);
                    case 10 ->
                        new Control.Focus(
                                List.of(TicketType.FPS1, TicketType.SINGLE, any(List.of(TicketType.values()))));
                    case 11 ->
                        Street.closedAround(
                                random.nextInt(30), random.nextBoolean() ? null : room.now.plusSeconds(200));
                    default ->
                        random.nextInt(3) == 0
                                ? new Control.ManualMode()
                                : new Control.Tuning(null, null, 1 + random.nextInt(4), null, null);
                });
    }

    /** An operator withholds a crew's next stop, and thinks better of it. */
    private void withholdAndUndo(String crew) {
        catchUp();
        if (oms.line(crew).size() > 1
                && room.set(new Control.Withhold(oms.line(crew).get(1), null))
                        instanceof Answer.ControlsChanged changed) {
            catchUp();
            watchdog.operatorAsks(changed.undo());
            room.ask(changed.undo());
        }
    }

    private void liftControl() {
        if (!watchdog.controls().isEmpty()) {
            room.lift(
                    watchdog.controls().contains(new Control.ManualMode())
                            ? Control.ManualMode.KEY
                            : any(watchdog.controls()).key());
        }
    }

    private void deliverOutOfOrder() {
        List<Event> feed = random.nextBoolean() ? oms.ticketFeed : oms.crewFeed;
        deliver(feed.isEmpty() ? any(delivered) : feed.remove(random.nextInt(feed.size())));
    }

    private void makeOneWrite() {
        if (!watchdog.unwritten.isEmpty()) {
            writes.attempt(watchdog.unwritten.remove());
        }
    }

    /** Once every write has had its time, each has one outcome, and it is what the OMS did. */
    void checkOperatorWasToldTheTruth() {
        room.set(new Control.ManualMode());
        catchUp();
        room.now = room.now.plusSeconds(120);
        catchUp();
        writes.makeAllDelayed();
        watchdog.checkOutcomes(oms);
    }

    private void catchUp() {
        while (!watchdog.unwritten.isEmpty()) {
            if (unreliable) {
                makeOneWrite();
            } else {
                writes.make(watchdog.unwritten.remove());
            }
        }
        writes.perhapsMakeADelayedOne();
        for (List<Event> feed : List.of(oms.crewFeed, oms.ticketFeed)) {
            feed.forEach(this::deliver);
            feed.clear();
        }
        room.tell(new Heartbeat(Feed.CREWS, room.now));
        room.tick();
    }

    private void deliver(Event event) {
        delivered.add(event);
        watchdog.hear(event);
        room.tell(event);
    }

    private String anyTicket() {
        return oms.open.isEmpty() ? "none" : any(List.copyOf(oms.open.keySet()));
    }

    private <T> T any(List<T> options) {
        return options.get(random.nextInt(options.size()));
    }
}
