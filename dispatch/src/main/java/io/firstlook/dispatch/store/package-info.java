/** How an AWC's state is kept: tables in memory that write through to the host. They know nothing of storms. */
@NullMarked
package io.firstlook.dispatch.store;

import org.jspecify.annotations.NullMarked;
