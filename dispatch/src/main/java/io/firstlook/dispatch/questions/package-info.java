/** Answers to the console's questions. They change nothing, and wait for a turn of their own. */
@NullMarked
package io.firstlook.dispatch.questions;

import org.jspecify.annotations.NullMarked;
