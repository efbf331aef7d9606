/** Who is calling, from where, and what they may do. */
@NullMarked
package io.firstlook.approval.access;

import org.jspecify.annotations.NullMarked;
