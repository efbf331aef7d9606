/** Each crew's latest position, as every process knows it. */
@NullMarked
package io.firstlook.schemas.positions;

import org.jspecify.annotations.NullMarked;
