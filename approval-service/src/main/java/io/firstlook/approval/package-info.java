/** The HTTP API, the console's server and the write-back loop. {@link io.firstlook.approval.ApprovalService} starts them. */
@NullMarked
package io.firstlook.approval;

import org.jspecify.annotations.NullMarked;
