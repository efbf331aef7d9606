/** Reading the storm's history from the topics, also for a time in which an earlier release kept none. */
@NullMarked
package io.firstlook.schemas.history;

import org.jspecify.annotations.NullMarked;
