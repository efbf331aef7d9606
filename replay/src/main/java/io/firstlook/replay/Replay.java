package io.firstlook.replay;

import io.firstlook.planner.model.Policy;
import io.firstlook.planner.model.Ticket;
import io.firstlook.replay.measure.Score;
import io.firstlook.replay.play.Director;
import io.firstlook.replay.play.District;
import io.firstlook.replay.play.History;
import io.firstlook.replay.play.Played;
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

    private record Play(Setting setting, District district) {}

    private Replay() {}

    public static Findings of(Study study, Listener listener) {
        List<Setting> main = study.policies().stream()
                .map(policy -> new Setting(
                        policy, orOwn(study.betas()).get(0), orOwn(study.ks()).get(0), study.crewCount()))
                .toList();
        List<Setting> sweep = sweep(study);
        Map<Setting, Played> played = play(
                study, Stream.concat(main.stream(), sweep.stream()).distinct().toList(), listener);
        Map<Setting, Score> scores = new HashMap<>();
        played.forEach((setting, play) ->
                scores.put(setting, Score.of(setting.apply(study.districts()), play, study.start())));

        List<Findings.Arm> arms = new ArrayList<>();
        if (!study.history().isEmpty()) {
            arms.add(history(study));
        }
        for (Setting setting : main) {
            Played play = Objects.requireNonNull(played.get(setting));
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

    private static List<Setting> sweep(Study study) {
        Set<Integer> crewCounts = new TreeSet<>(study.crewCounts());
        crewCounts.add(study.crewCount());
        List<Setting> settings = new ArrayList<>();
        for (Policy policy : study.policies()) {
            for (Double beta : orOwn(study.betas())) {
                for (Integer k : orOwn(study.ks())) {
                    crewCounts.forEach(crews -> settings.add(new Setting(policy, beta, k, crews)));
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

    private static Map<Setting, Played> play(Study study, List<Setting> settings, Listener listener) {
        long total = study.tickets().count() * settings.size();
        var done = new AtomicLong();
        Instant start = study.start();
        IntConsumer progress = more -> listener.progress(done.addAndGet(more), total);
        if (study.conditions().lendAtKmh() != null) {
            return settings.parallelStream()
                    .collect(Collectors.toMap(
                            Function.identity(),
                            setting -> Director.play(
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
                                Collectors.collectingAndThen(Collectors.toList(), Played::together))));
    }

    private static Findings.Arm history(Study study) {
        Map<String, Ticket> tickets = study.tickets().collect(Collectors.toMap(Ticket::id, Function.identity()));
        Played played = Played.together(study.districts().stream()
                .map(district -> History.of(district, tickets, study.history()))
                .toList());
        return new Findings.Arm(
                Findings.Arm.HISTORY,
                played.visits(),
                Score.of(study.districts(), played, study.start()),
                played.turns());
    }
}
