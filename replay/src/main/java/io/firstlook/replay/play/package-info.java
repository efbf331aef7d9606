/** The simulated OMS, crews and operator. */
@NullMarked
package io.firstlook.replay.play;

import org.jspecify.annotations.NullMarked;
