package io.firstlook.planner.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a component that a stored record has gained since it was released. A nullable component, a list, a set or a map needs
 * no mark, because older records give it null or nothing.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Added {
    /** What it is in a record that was stored without it, as JSON. */
    String orElse();
}
