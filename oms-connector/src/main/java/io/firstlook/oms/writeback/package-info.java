/** The two ways out, SQL and REST, and the conditions that both check. */
@NullMarked
package io.firstlook.oms.writeback;

import org.jspecify.annotations.NullMarked;
