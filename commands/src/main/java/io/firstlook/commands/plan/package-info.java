/** The plan command, and the options that it shares with replay and demo. */
@NullMarked
package io.firstlook.commands.plan;

import org.jspecify.annotations.NullMarked;
