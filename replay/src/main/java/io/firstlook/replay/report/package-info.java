/** The files that a replay leaves: visits, summary and the report. */
@NullMarked
package io.firstlook.replay.report;

import org.jspecify.annotations.NullMarked;
