/** What goes to the planner, and what is kept of its answer: proposals, offers, and the claims of emergencies. */
@NullMarked
package io.firstlook.dispatch.planning;

import org.jspecify.annotations.NullMarked;
