/** The present state of an AWC as the console shows it, one card per thing. These records are a wire format. */
@NullMarked
package io.firstlook.dispatch.board;

import org.jspecify.annotations.NullMarked;
