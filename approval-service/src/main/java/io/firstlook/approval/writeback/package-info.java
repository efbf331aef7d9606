/** Carries accepted lines to the OMS in order, and tells the allocator and a webhook what became of them. */
@NullMarked
package io.firstlook.approval.writeback;

import org.jspecify.annotations.NullMarked;
