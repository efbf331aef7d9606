/** The one mapping between Java records and Avro, from which the committed schemas are generated. */
@NullMarked
package io.firstlook.schemas.binding;

import org.jspecify.annotations.NullMarked;
