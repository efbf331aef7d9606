/** Google's two matrix services, within their quota and the daily spending cap. */
@NullMarked
package io.firstlook.travel.google;

import org.jspecify.annotations.NullMarked;
