/** What the planner is told: tickets, crews, what they are already bound to, and the settings. */
@NullMarked
package io.firstlook.planner.model;

import org.jspecify.annotations.NullMarked;
