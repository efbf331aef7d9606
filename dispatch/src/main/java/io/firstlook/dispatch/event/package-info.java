/** What dispatch is told, by the OMS, by operators and by the write-back. These records are a wire format. */
@NullMarked
package io.firstlook.dispatch.event;

import org.jspecify.annotations.NullMarked;
