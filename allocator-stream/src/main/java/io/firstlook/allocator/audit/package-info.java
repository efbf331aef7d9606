/** Logs each run's inputs as changes, and computes logged runs again. */
@NullMarked
package io.firstlook.allocator.audit;

import org.jspecify.annotations.NullMarked;
