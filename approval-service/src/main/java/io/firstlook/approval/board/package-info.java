/** What every AWC looks like now, as rebuilt from the allocators' cards. */
@NullMarked
package io.firstlook.approval.board;

import org.jspecify.annotations.NullMarked;
