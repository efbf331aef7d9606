/** The whole live loop on one machine: embedded servers, a storm played into the OMS, and simulated crews. */
@NullMarked
package io.firstlook.demo;

import org.jspecify.annotations.NullMarked;
