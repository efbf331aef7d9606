/** The routes that feed Firstlook from the OMS's side: uploads of files, and a fresh read. */
@NullMarked
package io.firstlook.approval.api.oms;

import org.jspecify.annotations.NullMarked;
