/**
 * Google's two matrix services, within their quota and the daily spending cap.
 *
 * <p>Internal: what is public here is for this module alone, and may change in any release.
 */
@NullMarked
package io.firstlook.travel.google;

import org.jspecify.annotations.NullMarked;
