/** Firstlook's Kafka topics: their names, and how their values are encoded. */
@NullMarked
package io.firstlook.schemas;

import org.jspecify.annotations.NullMarked;
