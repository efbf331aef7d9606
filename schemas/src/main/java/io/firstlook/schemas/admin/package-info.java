/** Creates and checks the topics, and the rights that the services need on them. */
@NullMarked
package io.firstlook.schemas.admin;

import org.jspecify.annotations.NullMarked;
