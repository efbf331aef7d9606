package io.firstlook.planner.model;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The name that a renamed record keeps in its schema. An Avro alias would only let us read the old name; this also lets the
 * release before read what we write, as it must during an upgrade.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StoredAs {
    String value();
}
