/** Wires the connector, the allocator and the approval service into one process. */
@NullMarked
package io.firstlook.commands.run;

import org.jspecify.annotations.NullMarked;
