/** What dispatch says: proposals, writes for the OMS, replies and the audit. These records are a wire format. */
@NullMarked
package io.firstlook.dispatch.output;

import org.jspecify.annotations.NullMarked;
