/** The {@code token} command. */
@NullMarked
package io.firstlook.commands.access;

import org.jspecify.annotations.NullMarked;
