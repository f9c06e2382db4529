package org.imbibe.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a service interface whose implementations a case selects by name. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Slot {
    /** {@return the usual key of the slot, such as {@code relperm}} */
    String key();

    /** {@return one sentence on what the slot decides} */
    String description();
}
