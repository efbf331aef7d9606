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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    private record Play(Combination setting, District district) {}

    private Replay() {}

    public static Findings of(Study study, Listener listener) {
        List<Combination> main = study.policies().stream()
                .map(policy -> new Combination(
                        policy, orOwn(study.betas()).get(0), orOwn(study.ks()).get(0), study.crewCount()))
                .toList();
        List<Combination> sweep = sweep(study);
        Map<Combination, PlayResult> played = play(
                study, Stream.concat(main.stream(), sweep.stream()).distinct().toList(), listener);
        Map<Combination, Score> scores = new HashMap<>();
        played.forEach((setting, play) ->
                scores.put(setting, Score.of(setting.apply(study.districts()), play, study.start())));

        List<Findings.Arm> arms = new ArrayList<>();
        if (!study.history().isEmpty()) {
            arms.add(history(study));
        }
        for (Combination setting : main) {
            PlayResult play = Objects.requireNonNull(played.get(setting));
            arms.add(new Findings.Arm(
                    setting.policy().label(),
                    play.visits(),
                    Objects.requireNonNull(scores.get(setting)),
                    play.turns()));
        }
        return new Findings(
                study,
                arms,
                sweep.stream()
                        .map(setting -> new Findings.Point(setting, Objects.requireNonNull(scores.get(setting))))
                        .toList());
    }

    private static List<Combination> sweep(Study study) {
        Set<Integer> crewCounts = new TreeSet<>(study.crewCounts());
        crewCounts.add(study.crewCount());
        List<Combination> settings = new ArrayList<>();
        for (Policy policy : study.policies()) {
            for (Double beta : orOwn(study.betas())) {
                for (Integer k : orOwn(study.ks())) {
                    crewCounts.forEach(crews -> settings.add(new Combination(policy, beta, k, crews)));
                }
            }
        }
        return settings.size() > study.policies().size() ? settings : List.of();
    }

    private static <T> List<@Nullable T> orOwn(List<T> values) {
        List<@Nullable T> options = new ArrayList<>(values);
        if (options.isEmpty()) {
            options.add(null);
        }
        return options;
    }

    private static Map<Combination, PlayResult> play(Study study, List<Combination> settings, Listener listener) {
        long total = study.tickets().count() * settings.size();
        var done = new AtomicLong();
        Instant start = study.start();
        IntConsumer progress = more -> listener.progress(done.addAndGet(more), total);
        if (study.conditions().lendAtKmh() != null) {
            return settings.parallelStream()
                    .collect(Collectors.toMap(
                            Function.identity(),
                            setting -> SimulatedDirector.play(
                                    setting.apply(study.districts()), start, study.conditions(), progress)));
        }
        List<Play> plays = settings.stream()
                .flatMap(setting ->
                        setting.apply(study.districts()).stream().map(district -> new Play(setting, district)))
                .toList();
        return plays.parallelStream()
                .collect(Collectors.groupingBy(
                        Play::setting,
                        Collectors.mapping(
                                play -> Simulation.play(play.district(), start, study.conditions(), progress),
                                Collectors.collectingAndThen(Collectors.toList(), PlayResult::together))));
    }

    private static Findings.Arm history(Study study) {
        Map<String, Ticket> tickets = study.tickets().collect(Collectors.toMap(Ticket::id, Function.identity()));
        PlayResult played = PlayResult.together(study.districts().stream()
                .map(district -> RecordedVisits.of(district, tickets, study.history()))
                .toList());
        return new Findings.Arm(
                Findings.Arm.HISTORY,
                played.visits(),
                Score.of(study.districts(), played, study.start()),
                played.turns());
    }
}
