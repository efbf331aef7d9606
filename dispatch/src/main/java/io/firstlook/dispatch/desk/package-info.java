/** What people are told directly: notices, refusals, and what their colleagues have done. */
@NullMarked
package io.firstlook.dispatch.desk;

import org.jspecify.annotations.NullMarked;
