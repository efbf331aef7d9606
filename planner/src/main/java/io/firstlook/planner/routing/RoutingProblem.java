package io.firstlook.planner.routing;

import io.firstlook.planner.travel.TravelTimes;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Jobs to be shared among crews and put in order, at the least cost of waiting and driving.
 *
 * <p>Nodes are numbered jobs first, then the crews' starts. Times are tenths of a second.
 */
public final class RoutingProblem {
    /** Times between every two jobs take memory by the square. Tasks beyond this many are days away in any case. */
    public static final int MOST_JOBS = 2_000;

    /** No route lasts longer, so a blocked leg can be treated as one that overruns every shift. */
    static final int LATEST = 1_000_000_000;

    /** Leaving out an emergency is worse than leaving out a whole shift of lesser jobs. */
    private static final double[] BY_URGENCY = {1, 200, 200 * 200, 200 * 200 * 200};

    static final int HOUR = 36_000;

    private static final int TILE = 32;

    /** How long after the last shift a job that fits into none is taken to be reached. */
    private static final int NEXT_SHIFT = 4 * HOUR;

    final Job[] jobs;
    final RouteStart[] starts;
    /** By job. */
    final int[] onSite;

    final DrivingPrices prices;

    /** By node, then job. */
    final int[][] from;

    /** The same times by job, then node, so that trying one job in every place reads memory in order. */
    final int[][] into;

    /**
     * By job, the cost of leaving it to a later shift. These dwarf a move's gain, so they are whole multiples of one unit,
     * and cancel exactly when the same jobs are routed before and after.
     */
    final long[] unroutedCosts;

    final double unroutedUnit;

    /** By crew, the last one before it that starts alike in every way, or -1. A yard's next shift is many such. */
    final int[] twins;

    private final int[] urgencies;
    private final int[] publishedAfter;
    private @Nullable EmergencyCommitments promises;

    /**
     * @param times by node, then job, with {@link TravelTimes#BLOCKED} where there is no road. The problem takes them over.
     * @param symmetric whether every two jobs have a road between them that takes as long both ways
     */
    public RoutingProblem(
            List<Job> jobs,
            List<RouteStart> starts,
            int[][] times,
            boolean symmetric,
            int[] onSite,
            DrivingPrices prices) {
        this(jobs, starts, times, new int[jobs.size()][], onSite, prices);
        Arrays.setAll(into, job -> symmetric ? Arrays.copyOf(times[job], times.length) : new int[times.length]);
        for (int first = symmetric ? jobs.size() : 0; first < times.length; first += TILE) {
            transpose(first, Math.min(times.length, first + TILE));
        }
    }

    private RoutingProblem(
            List<Job> jobs, List<RouteStart> starts, int[][] from, int[][] into, int[] onSite, DrivingPrices prices) {
        this.jobs = jobs.toArray(Job[]::new);
        this.starts = starts.toArray(RouteStart[]::new);
        this.from = from;
        this.into = into;
        this.onSite = onSite;
        this.prices = prices;

        urgencies = new int[from.length];
        Arrays.setAll(urgencies, node -> node < jobs.size() ? jobs.get(node).urgency() : Integer.MAX_VALUE);
        publishedAfter = new int[from.length];
        Arrays.fill(publishedAfter, -1);
        twins = twins();
        long lastShiftEnd = 0;
        for (int crew = 0; crew < starts.size(); crew++) {
            notePublished(crew);
            lastShiftEnd = Math.max(lastShiftEnd, limitOf(crew));
        }
        double later = (double) lastShiftEnd + NEXT_SHIFT;
        double[] costs = jobs.stream()
                .mapToDouble(job -> (job.costAt(later) + prices.nextLeg() * HOUR) * BY_URGENCY[job.urgency()])
                .toArray();
        double unit = Arrays.stream(costs).sum() / 0x1p60;
        unroutedUnit = unit;
        unroutedCosts = Arrays.stream(costs)
                .mapToLong(cost -> (long) Math.ceil(cost / unit))
                .toArray();
    }

    /** The same jobs and crews from new starts. It takes over this problem's times, which must not be used again. */
    public RoutingProblem restartedAt(List<RouteStart> newStarts, int[][] timesFromStarts) {
        System.arraycopy(timesFromStarts, 0, from, jobs.length, starts.length);
        transpose(jobs.length, from.length);
        return new RoutingProblem(jobs(), newStarts, from, into, onSite, prices);
    }

    RoutingProblem keeping(EmergencyCommitments kept) {
        var bound = new RoutingProblem(jobs(), starts(), from, into, onSite, prices);
        bound.promises = kept;
        return bound;
    }

    public List<Job> jobs() {
        return List.of(jobs);
    }

    public List<RouteStart> starts() {
        return List.of(starts);
    }

    /** The longest that any job takes. */
    public int onSite() {
        return Arrays.stream(onSite).max().orElse(0);
    }

    public DrivingPrices prices() {
        return prices;
    }

    public int time(int node, int job) {
        return from[node][job];
    }

    public int nodeOf(int crew) {
        return jobs.length + crew;
    }

    /** By crew, the jobs in its published line. */
    int[][] published() {
        return Arrays.stream(starts)
                .map(start ->
                        start.published().stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
    }

    private long limitOf(int crew) {
        return Math.min(starts[crew].shiftEnd(), LATEST);
    }

    /** When it must leave this node at the latest. */
    double limitAt(int crew, int node) {
        return (double) (limitOf(crew) - (node < jobs.length ? starts[crew].wayBack()[node] : 0));
    }

    /** Whether the route's shift has room for the job's time on site, whatever the drive. */
    boolean hasTimeFor(Route route, int job) {
        return route.slack >= onSite[job];
    }

    int urgencyOf(int node) {
        return urgencies[node];
    }

    boolean bars(int crew, int job) {
        return starts[crew].barred()[job];
    }

    boolean breaksPromise(int crew, int job, double arrival) {
        return promises != null && !promises.keep(job, crew, arrival);
    }

    double legCost(int node, int job, int time) {
        return (node < jobs.length ? prices.laterLeg() : prices.nextLeg())
                * (publishedAfter[node] == job ? time - prices.moveThreshold() : time);
    }

    private int[] twins() {
        int[] found = new int[starts.length];
        Map<RouteStart, Integer> last = new HashMap<>();
        for (int crew = 0; crew < found.length; crew++) {
            Integer other = last.put(starts[crew], crew);
            found[crew] = other != null && Arrays.equals(from[nodeOf(other)], from[nodeOf(crew)]) ? other : -1;
        }
        return found;
    }

    private void notePublished(int crew) {
        int node = nodeOf(crew);
        for (int job : starts[crew].published()) {
            publishedAfter[node] = job;
            node = job;
        }
    }

    private void transpose(int firstNode, int endNode) {
        for (int job = 0; job < jobs.length; job++) {
            int[] column = into[job];
            for (int node = firstNode; node < endNode; node++) {
                if (from[node][job] == TravelTimes.BLOCKED) {
                    from[node][job] = LATEST + 1;
                }
                column[node] = from[node][job];
            }
        }
    }
}
