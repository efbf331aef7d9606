/** The plan command, and the options that it shares with replay and demo. */
@NullMarked
package io.firstlook.cli.plan;

import org.jspecify.annotations.NullMarked;
