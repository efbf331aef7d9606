/** Everything that speaks to a utility's outage management system (OMS): following it, and writing back to it. */
@NullMarked
package io.firstlook.oms;

import org.jspecify.annotations.NullMarked;
