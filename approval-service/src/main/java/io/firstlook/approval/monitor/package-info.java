/** Liveness, readiness and metrics of a process. */
@NullMarked
package io.firstlook.approval.monitor;

import org.jspecify.annotations.NullMarked;
