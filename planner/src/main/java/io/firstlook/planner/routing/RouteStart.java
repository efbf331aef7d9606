package io.firstlook.planner.routing;

import java.util.List;

/**
 * A crew as the search sees it. Times are tenths of a second from now.
 *
 * @param freeAt when it can set off for its first job
 * @param shiftEnd when it must be back at its base
 * @param wayBack by job, the drive from there to its base
 * @param barred by job, whether it may not have it
 * @param published the jobs in its published line, in order
 * @param room how many stops of its route would be proposed
 */
// The search reads the arrays in its innermost loop. Crews that are alike share them.
@SuppressWarnings("ArrayRecordComponent")
public record RouteStart(
        long freeAt, long shiftEnd, int[] wayBack, boolean[] barred, List<Integer> published, int room) {}
