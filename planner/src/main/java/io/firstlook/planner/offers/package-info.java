/** Given a plan, who else could go to a ticket, and which of those ways is worth offering for an emergency. */
@NullMarked
package io.firstlook.planner.offers;

import org.jspecify.annotations.NullMarked;
