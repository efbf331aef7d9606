/**
 * The search behind {@code lookahead}. It knows crews and tasks only by number. Its public types are there for the planner
 * and its benchmarks, and may change in any release.
 */
@NullMarked
package io.firstlook.planner.routing;

import org.jspecify.annotations.NullMarked;
