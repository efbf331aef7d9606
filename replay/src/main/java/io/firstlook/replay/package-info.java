/** Plays a past storm through dispatch on a simulated clock. {@link io.firstlook.replay.Replay} is the way in. */
@NullMarked
package io.firstlook.replay;

import org.jspecify.annotations.NullMarked;
