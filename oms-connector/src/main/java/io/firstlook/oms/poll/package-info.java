/** Follows an OMS that offers only a REST API. */
@NullMarked
package io.firstlook.oms.poll;

import org.jspecify.annotations.NullMarked;
