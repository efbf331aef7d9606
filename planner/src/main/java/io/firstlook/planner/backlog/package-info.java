/** What there is to plan: tickets grouped into tasks, those that crews already own, and who may have the rest. */
@NullMarked
package io.firstlook.planner.backlog;

import org.jspecify.annotations.NullMarked;
