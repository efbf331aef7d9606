/** The {@code lookahead} policy: it turns a draft into routing problems, and their routes into stops. */
@NullMarked
package io.firstlook.planner.lookahead;

import org.jspecify.annotations.NullMarked;
