/** What really happened in a storm, put together from the records that the live system kept. */
@NullMarked
package io.firstlook.replay.actual;

import org.jspecify.annotations.NullMarked;
