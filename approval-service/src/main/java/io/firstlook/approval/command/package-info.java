/** Commands to the allocator that owns an AWC, and its replies. */
@NullMarked
package io.firstlook.approval.command;

import org.jspecify.annotations.NullMarked;
