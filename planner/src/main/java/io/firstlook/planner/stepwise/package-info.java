/** The policies that choose one stop at a time: {@code matching}, {@code nearest} and {@code priority}. */
@NullMarked
package io.firstlook.planner.stepwise;

import org.jspecify.annotations.NullMarked;
