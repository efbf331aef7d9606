/** The search behind {@code lookahead}. It knows crews and tasks only by number. */
@NullMarked
package io.firstlook.planner.routing;

import org.jspecify.annotations.NullMarked;
