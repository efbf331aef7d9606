/** One Area Work Center as a state machine. {@link io.firstlook.dispatch.Dispatcher} is the way in. */
@NullMarked
package io.firstlook.dispatch;

import org.jspecify.annotations.NullMarked;
