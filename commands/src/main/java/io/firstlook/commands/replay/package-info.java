/** The {@code replay} command. */
@NullMarked
package io.firstlook.commands.replay;

import org.jspecify.annotations.NullMarked;
