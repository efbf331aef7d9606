/** The planner's speed, beside JGraphT, OR-Tools and Timefold on the same inputs. */
@NullMarked
package io.firstlook.benchmarks.planning;

import org.jspecify.annotations.NullMarked;
