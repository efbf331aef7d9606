/** The exact solver behind each step of the matching. It knows crews and tickets only by number. */
@NullMarked
package io.firstlook.planner.assignment;

import org.jspecify.annotations.NullMarked;
