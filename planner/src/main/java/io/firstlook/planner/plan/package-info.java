/** What the planner answers: a pipeline for each crew, and a reason for each ticket. */
@NullMarked
package io.firstlook.planner.plan;

import org.jspecify.annotations.NullMarked;
