/** A plan in the making, which every policy fills: each crew's timed stops, and the reasons for what is left. */
@NullMarked
package io.firstlook.planner.draft;

import org.jspecify.annotations.NullMarked;
