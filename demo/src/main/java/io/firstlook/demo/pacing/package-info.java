/** Moves the storm on no faster than Firstlook answers or a person reads, and acts in the operator's place. */
@NullMarked
package io.firstlook.demo.pacing;

import org.jspecify.annotations.NullMarked;
