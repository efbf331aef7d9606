/** Snapshot in, plan out. {@link io.firstlook.planner.Planner} is the way in; nothing here does I/O or reads a clock. */
@NullMarked
package io.firstlook.planner;

import org.jspecify.annotations.NullMarked;
