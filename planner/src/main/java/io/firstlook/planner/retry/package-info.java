/** The one rule for trying again. It stands in this module because every other imports it. */
@NullMarked
package io.firstlook.planner.retry;

import org.jspecify.annotations.NullMarked;
