package io.firstlook.replay;

import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.measure.Score;
import io.firstlook.replay.play.District;
import io.firstlook.replay.play.PlayResult;
import io.firstlook.replay.play.RecordedVisits;
import io.firstlook.replay.play.SimulatedDirector;
import io.firstlook.replay.play.Simulation;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays a study. The same study always gives the same visits. */
public final class Replay {
    /** Told as the tickets are assessed, from several threads. */
    public interface Listener {
        void progress(long done, long total);
    }

    private Replay() {}

    public static Findings of(Study study, Listener listener) {
        List<Combination> main = study.policies().stream()
                .map(policy -> new Combination(
                        policy, orOwn(study.betas()).get(0), orOwn(study.ks()).get(0), study.crewCount()))
                .toList();
        List<Combination> sweep = sweep(study);
        List<Combination> every =
                Stream.concat(main.stream(), sweep.stream()).distinct().toList();
        long total = study.tickets().count() * every.size();
        var done = new AtomicLong();
        IntConsumer progress = more -> listener.progress(done.addAndGet(more), total);
        Map<Combination, Findings.Arm> arms = every.parallelStream()
                .collect(Collectors.toMap(Function.identity(), combination -> play(study, combination, progress)));
        return new Findings(
                study,
                Stream.concat(history(study).stream(), main.stream().map(arms::get))
                        .toList(),
                sweep.stream()
                        .map(combination -> new Findings.Point(
                                combination,
                                Objects.requireNonNull(arms.get(combination)).score()))
                        .toList(),
                ZoneOffset.UTC);
    }

    private static Findings.Arm arm(String name, List<District> districts, PlayResult played, Study study) {
        return new Findings.Arm(name, played.visits(), Score.of(districts, played, study.start()), played.turns());
    }

    private static List<Combination> sweep(Study study) {
        Set<Integer> crewCounts = new TreeSet<>(study.crewCounts());
        crewCounts.add(study.crewCount());
        List<Combination> combinations = new ArrayList<>();
        for (Policy policy : study.policies()) {
            for (Double beta : orOwn(study.betas())) {
                for (Integer k : orOwn(study.ks())) {
                    crewCounts.forEach(crews -> combinations.add(new Combination(policy, beta, k, crews)));
                }
            }
        }
        return combinations.size() > study.policies().size() ? combinations : List.of();
    }

    private static <T> List<@Nullable T> orOwn(List<T> values) {
        List<@Nullable T> options = new ArrayList<>(values);
        if (options.isEmpty()) {
            options.add(null);
        }
        return options;
    }

    private static Findings.Arm play(Study study, Combination combination, IntConsumer progress) {
        List<District> districts = combination.apply(study.districts());
        Instant start = study.start();
        PlayResult played = study.conditions().lendAtKmh() != null
                ? SimulatedDirector.play(districts, start, study.conditions(), progress)
                : PlayResult.together(districts.parallelStream()
                        .map(district -> Simulation.play(district, start, study.conditions(), progress))
                        .toList());
        return arm(combination.policy().label(), districts, played, study);
    }

    private static Optional<Findings.Arm> history(Study study) {
        if (study.history().isEmpty()) {
            return Optional.empty();
        }
        Map<String, Ticket> tickets = study.tickets().collect(Collectors.toMap(Ticket::id, Function.identity()));
        PlayResult played = PlayResult.together(study.districts().stream()
                .map(district -> RecordedVisits.of(district, tickets, study.history()))
                .toList());
        return Optional.of(arm(Findings.Arm.HISTORY, study.districts(), played, study));
    }
}
