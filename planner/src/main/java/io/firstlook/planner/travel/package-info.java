/** How long it takes to drive from one place to another. */
@NullMarked
package io.firstlook.planner.travel;

import org.jspecify.annotations.NullMarked;
