/** Opens the travel service, with a spending ledger that suits the command. */
@NullMarked
package io.firstlook.commands.travel;

import org.jspecify.annotations.NullMarked;
