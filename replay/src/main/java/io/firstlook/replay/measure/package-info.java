/** The paper's measures, taken from visits alone, so that simulated and real crews are scored alike. */
@NullMarked
package io.firstlook.replay.measure;

import org.jspecify.annotations.NullMarked;
