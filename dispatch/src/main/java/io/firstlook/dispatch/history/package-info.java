/** The one record of a storm: what happened to each ticket, and every figure that is counted from that. */
@NullMarked
package io.firstlook.dispatch.history;

import org.jspecify.annotations.NullMarked;
