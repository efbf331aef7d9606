/**
 * The files of a replay and of a storm report. {@link io.firstlook.replay.report.ReportFiles} is the way in.
 *
 * <p>The pages' markup and wording are in FreeMarker templates, in this package's resources. The classes here work out what
 * the pages show, and are public where a template reads them, since FreeMarker sees nothing else.
 */
@NullMarked
package io.firstlook.replay.report;

import org.jspecify.annotations.NullMarked;
