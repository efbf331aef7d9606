/** The {@code replay} command. */
@NullMarked
package io.firstlook.cli.replay;

import org.jspecify.annotations.NullMarked;
