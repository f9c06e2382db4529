package org.imbibe.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names a plugin. The class is public, has a public constructor without arguments, implements an interface marked
 * {@link Slot}, and is registered for {@link java.util.ServiceLoader}.
 *
 * <p>The host makes one instance for each use in each run, fills its {@link Parameter} and {@code @Inject} fields, and
 * calls {@link Configurable#prepare}. From then on any thread may call it.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Plugin {
    /** The version of these interfaces. It rises when something is added; nothing is ever removed. */
    int API = 2;

    /** {@return the name that selects the plugin in a case, in lower case with hyphens} */
    String name();

    /** {@return one sentence for the list of plugins} */
    String description();

    /** {@return the oldest version of the interfaces that the plugin works with} */
    int api() default 1;
}
