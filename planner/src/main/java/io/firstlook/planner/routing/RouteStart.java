package io.firstlook.planner.routing;

import java.util.List;

/**
 * A crew as the search sees it. Times are tenths of a second from now.
 *
 * @param freeAt when it can set off for its first job
 * @param shiftEnd when its last job must be finished
 * @param barred the jobs that it may not have
 * @param published the jobs in its published line, in order
 */
public record RouteStart(long freeAt, long shiftEnd, List<Integer> barred, List<Integer> published) {}
