package io.firstlook.schemas.history;

import io.firstlook.dispatch.Dispatcher;
import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Event;
import io.firstlook.dispatch.event.Heartbeat;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.event.TicketEvent;
import io.firstlook.dispatch.history.HistoryRecord;
import io.firstlook.dispatch.history.HistoryRecord.Coverage;
import io.firstlook.dispatch.output.Logged;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.planner.model.PlanSettings;
import io.firstlook.planner.model.TravelSource;
import io.firstlook.planner.travel.Estimate;
import io.firstlook.planner.travel.Roads;
import io.firstlook.schemas.records.AuditRecord;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * Makes the history of a time in which a release before 0.3.0 served an AWC, and kept none. A dispatcher that never runs is
 * told that time's inputs, so the same code writes it. Times given to it are wall times.
 */
public final class EarlierRecords {
    private record Input(Event event, Instant at) {}

    /** They stand for the ticks between two inputs, at which a ticket that has vanished is believed to be gone. */
    private static final List<Duration> REVIEWS_AFTER =
            List.of(Duration.ZERO, Duration.ofSeconds(3), Duration.ofMinutes(5));

    private final StormTimes times = new StormTimes();
    private final Map<String, PlanSettings> settings = new HashMap<>();
    private final Map<String, List<Logged>> lines = new HashMap<>();
    private final Map<String, List<Input>> inputs = new TreeMap<>();

    public void add(String awc, Event event, Instant at) {
        if (!(event instanceof Heartbeat)) {
            inputs.computeIfAbsent(awc, unused -> new ArrayList<>()).add(new Input(event, at));
        }
    }

    /** A run tells the storm's time and the AWC's targets. */
    public void add(String awc, AuditRecord record) {
        if (record instanceof AuditRecord.Result run) {
            times.read(run.at(), Objects.requireNonNullElse(run.now(), run.at()));
            settings.put(awc, run.settings());
        } else if (record instanceof AuditRecord.Line line) {
            lines.computeIfAbsent(awc, unused -> new ArrayList<>()).add(line.logged());
        }
    }

    Set<String> awcs() {
        return inputs.keySet();
    }

    /** Its last record says that the AWC's history is whole. */
    public List<HistoryRecord> historyOf(String awc) {
        List<HistoryRecord> records = new ArrayList<>();
        var dispatcher = new Dispatcher(
                awc,
                AwcSettings.DEFAULTS.withPlan(settings.getOrDefault(awc, PlanSettings.DEFAULTS)),
                Roads.fixed(Estimate.DEFAULTS, TravelSource.ESTIMATE),
                List.of(),
                new Outputs() {
                    @Override
                    public void record(HistoryRecord record) {
                        records.add(record);
                    }
                });
        List<Input> inOrder = inputs.getOrDefault(awc, List.of()).stream()
                .sorted(Comparator.comparing(Input::at))
                .toList();
        for (int i = 0; i < inOrder.size(); i++) {
            Instant at = inOrder.get(i).at();
            Instant next = i + 1 < inOrder.size() ? inOrder.get(i + 1).at() : Instant.MAX;
            dispatcher.on(inOrder.get(i).event(), new Now(stormTimeOf(inOrder.get(i)), at));
            REVIEWS_AFTER.stream()
                    .map(at::plus)
                    .filter(next::isAfter)
                    .forEach(wall -> dispatcher.reviewVanished(new Now(times.of(wall), wall)));
        }
        lines.getOrDefault(awc, List.of())
                .forEach(
                        line -> HistoryRecord.of(awc, times.of(line.at()), line).ifPresent(records::add));
        records.removeIf(record -> record.step() instanceof Coverage);
        records.add(new HistoryRecord(awc, Instant.EPOCH, new Coverage(true)));
        return records;
    }

    /** Between two runs the demo's clock can only be estimated, and must not fall short of what the OMS states. */
    private Instant stormTimeOf(Input input) {
        Instant heard = times.of(input.at());
        Instant stated = input.event() instanceof CrewEvent.CrewSeen seen
                ? seen.crew().confirmedAt()
                : input.event() instanceof TicketEvent.TicketOpen open
                        ? open.ticket().reportedAt()
                        : null;
        return stated != null && stated.isAfter(heard) && !heard.equals(input.at()) ? stated : heard;
    }
}
