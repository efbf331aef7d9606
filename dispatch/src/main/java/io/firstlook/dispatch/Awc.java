package io.firstlook.dispatch;

import io.firstlook.dispatch.control.AwcSettings;
import io.firstlook.dispatch.event.CrewEvent;
import io.firstlook.dispatch.event.Now;
import io.firstlook.dispatch.output.Mode;
import io.firstlook.dispatch.state.Entry.OutlookEntry;
import io.firstlook.dispatch.store.Outputs;
import io.firstlook.planner.travel.Roads;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that is stored of one AWC. The rules that read and change it are in classes of their own. */
final class Awc {
    final String id;
    final AwcSettings configured;
    final Roads roads;
    final Outputs outputs;
    final Counters counters;
    final Tickets tickets;
    final Crews crews;
    final Controls controls;
    final Reservations reservations;
    final Schedule schedule;
    final Offers offers;
    final Health health;
    final Notices notices;
    final Tallies tallies;
    final EntryTable<String, OutlookEntry> outlook;
    final Lines lines;
    final Snapshots snapshots = new Snapshots(this);
    final EmergencyGuard guard = new EmergencyGuard(this);
    final Colleagues colleagues = new Colleagues();
    final Advice advice = new Advice(this);
    final Setbacks setbacks = new Setbacks();
    final Fixes fixes = new Fixes(this);
    final Phones phones;

    Awc(String id, AwcSettings configured, Roads roads, StoredEntries stored, Outputs outputs) {
        this.id = id;
        this.configured = configured;
        this.roads = roads;
        this.outputs = outputs;
        counters = new Counters(stored, outputs);
        tickets = new Tickets(stored, outputs);
        crews = new Crews(stored, outputs);
        controls = new Controls(stored, counters, outputs);
        reservations = new Reservations(stored, outputs);
        schedule = new Schedule(stored, outputs);
        offers = new Offers(stored, schedule, counters, outputs);
        health = new Health(stored, outputs);
        notices = new Notices(stored, counters, outputs);
        tallies = new Tallies(this, stored, outputs);
        outlook = new EntryTable<>(OutlookEntry.class, OutlookEntry::crew, stored, outputs);
        phones = new Phones(this, stored);
        lines = new Lines(tickets, crews, reservations, controls);
    }

    AwcSettings settings() {
        return controls.inForce().tuning.apply(configured);
    }

    /** The crew's stops as the OMS has them. */
    List<List<String>> stopsOf(String crew) {
        CrewEvent.CrewSeen seen = crews.get(crew);
        return seen == null
                ? List.of()
                : lines.stops(crews.lineOf(seen), configured.plan().merge());
    }

    @Nullable
    String failSafeCause(Now now) {
        return health.cause(now.wall(), configured.feedTimeout());
    }

    /** Refuses what must wait while the AWC is in manual mode or fail-safe. */
    void requireProposing(Now now) {
        if (health.mode() == Mode.MANUAL) {
            throw Refusal.conflict(id + " is in manual mode");
        }
        if (health.mode() == Mode.FAIL_SAFE) {
            throw Refusal.conflict(id + " is in fail-safe. " + failSafeCause(now));
        }
    }
}
