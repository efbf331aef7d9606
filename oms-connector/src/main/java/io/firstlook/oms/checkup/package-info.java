/** Examines the configured OMS without changing it, and says how to mend each fault. */
@NullMarked
package io.firstlook.oms.checkup;

import org.jspecify.annotations.NullMarked;
