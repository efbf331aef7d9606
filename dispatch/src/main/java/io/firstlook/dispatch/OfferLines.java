package io.firstlook.dispatch;

import io.firstlook.dispatch.board.ReadyOffer;
import io.firstlook.dispatch.control.Control;
import io.firstlook.dispatch.event.Action;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.planner.backlog.Eligibility;
import io.firstlook.planner.model.CrewStatus;
import io.firstlook.planner.model.Snapshot;
import io.firstlook.planner.model.Ticket;
import io.firstlook.planner.plan.Offer;
import io.firstlook.planner.plan.Plan;
import io.firstlook.planner.plan.Stop;
import io.firstlook.planner.travel.Leg;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The least change to the lines that carries out an offer. The fewer crews it touches, the longer it holds; the run that
 * follows finds a crew for what is left.
 */
final class OfferLines {
    private final Awc awc;
    private final Offer offer;

    /** The stops that the plan puts before the emergency, and then the emergency's. */
    private final List<List<String>> head = new ArrayList<>();

    OfferLines(Awc awc, Offer offer, Snapshot snapshot, Plan plan) {
        this.awc = awc;
        this.offer = offer;
        plan.pipelines().stream()
                .filter(pipeline -> pipeline.crew().equals(offer.crew()))
                .flatMap(pipeline -> pipeline.stops().stream())
                .limit(offer.place() - 1L)
                .forEach(stop -> head.add(stop.tickets()));
        var eligibility = new Eligibility(snapshot);
        head.add(plan.pipelines().stream()
                .flatMap(pipeline -> pipeline.stops().stream())
                .map(Stop::tickets)
                .filter(stop -> stop.contains(offer.ticket()))
                .findAny()
                .orElse(List.of(offer.ticket()))
                .stream()
                .filter(id -> eligibility
                        .objection(Eligibility.Asker.PLAN, offer.crew(), ticket(id))
                        .isEmpty())
                .toList());
    }

    /** Empty once the offer no longer stands. */
    Optional<ReadyOffer> now() {
        List<String> gained = head.stream().flatMap(List::stream).toList();
        if (awc.health.mode() != Mode.PROPOSING
                || !gained.stream().allMatch(awc.tickets::isOpen)
                || awc.controls.inForce().get(Control.Lock.keyOf(offer.ticket())) != null
                || awc.crews.whyStopped(offer.crew()).isPresent()) {
            return Optional.empty();
        }
        List<Action.Line> lines =
                new ArrayList<>(List.of(new Action.Line(offer.crew(), lineOf(offer.crew()), joined(gained))));
        gained.stream()
                .flatMap(awc.lines::holders)
                .filter(crew ->
                        !crew.equals(offer.crew()) && lineOf(crew).stream().anyMatch(gained::contains))
                .distinct()
                .sorted()
                .forEach(crew -> lines.add(new Action.Line(crew, lineOf(crew), stopsWithout(crew, gained))));
        boolean releasesStand = offer.releases().entrySet().stream().allMatch(release -> {
            CrewEvent.CrewSeen crew = awc.crews.get(release.getKey());
            return crew != null
                    && crew.crew().status() != CrewStatus.ON_SITE
                    && awc.crews.lineOf(crew).contains(release.getValue());
        });
        return releasesStand && lines.stream().allMatch(this::turnsNoOtherCrew)
                ? Optional.of(new ReadyOffer(offer, List.copyOf(lines)))
                : Optional.empty();
    }

    /** The offer's gain has paid only for the crews that it names. */
    private boolean turnsNoOtherCrew(Action.Line line) {
        return awc.lines
                .frozen(Objects.requireNonNull(awc.crews.get(line.crew())), awc.controls.inForce())
                .filter(frozen -> line.line().indexOf(frozen) != 0)
                .map(frozen -> frozen.equals(offer.releases().get(line.crew())))
                .orElse(true);
    }

    /** The emergency goes in, and the crew keeps its other stops as far as there is room. */
    private List<List<String>> joined(List<String> gained) {
        Map<String, Integer> pins = new HashMap<>(awc.controls.inForce().pinnedTo(offer.crew()));
        pins.remove(offer.releases().get(offer.crew()));
        Predicate<List<String>> mayGo = stop -> stop.stream()
                .noneMatch(id -> pins.containsKey(id) || ticket(id).type().isEmergency());
        List<List<String>> rest = new ArrayList<>(stopsWithout(offer.crew(), gained));
        if (offer.leaving() != null && !offer.crew().equals(offer.leftTo())) {
            rest.removeIf(stop -> stop.contains(offer.leaving()) && mayGo.test(stop));
        }
        List<List<String>> stops = new ArrayList<>(head);
        while (!rest.isEmpty()) {
            List<String> next = rest.stream()
                    .filter(stop ->
                            stop.stream().anyMatch(id -> pins.getOrDefault(id, Integer.MAX_VALUE) <= stops.size() + 1))
                    .findFirst()
                    .orElse(rest.get(0));
            rest.remove(next);
            if ((stops.size() < awc.settings().plan().k() || !mayGo.test(next))
                    && isOpenRoad(stops.get(stops.size() - 1), next)) {
                stops.add(next);
            }
        }
        return List.copyOf(stops);
    }

    private boolean isOpenRoad(List<String> from, List<String> to) {
        return awc.controls.inForce().closures.isEmpty()
                || awc.roads
                                .atHand()
                                .leg(
                                        ticket(from.get(0)).place(),
                                        ticket(to.get(0)).place())
                        instanceof Leg.Drivable;
    }

    private Ticket ticket(String id) {
        return Objects.requireNonNull(awc.tickets.open(id));
    }

    private List<String> lineOf(String crew) {
        CrewEvent.CrewSeen seen = awc.crews.get(crew);
        return seen == null ? List.of() : awc.lines.open(awc.lines.coming(seen));
    }

    private List<List<String>> stopsWithout(String crew, List<String> tickets) {
        return awc.lines.stops(
                lineOf(crew).stream()
                        .filter(id -> !tickets.contains(id)
                                && awc.controls.inForce().whyTakenFrom(crew, id).isEmpty())
                        .toList(),
                awc.configured.plan().merge());
    }
}
