/** The subcommands that set up, check and feed the link to the OMS. */
@NullMarked
package io.firstlook.commands.oms;

import org.jspecify.annotations.NullMarked;
