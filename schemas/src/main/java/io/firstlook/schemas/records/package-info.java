/** The records that only topics hold: the audit, dead letters and placements. */
@NullMarked
package io.firstlook.schemas.records;

import org.jspecify.annotations.NullMarked;
