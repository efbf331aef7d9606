/** Firstlook's Kafka topics: their names, settings and encodings. */
@NullMarked
package io.firstlook.schemas;

import org.jspecify.annotations.NullMarked;
