/** A storm and its simulated crews, played into the reference OMS. They know nothing of the plans. */
@NullMarked
package io.firstlook.demo.storm;

import org.jspecify.annotations.NullMarked;
