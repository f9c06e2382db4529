package org.imbibe.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a field that a case sets. The field {@code entryPressure} of the plugin in slot {@code capillary} is the key
 * {@code capillary.entry-pressure}, and its initial value is the default. A reference without an initial value is
 * required unless it is {@code @Nullable}; a primitive is required if {@link #required} says so.
 *
 * <p>The type is one of: {@code double}, {@code int}, {@code long}, {@code boolean}, their boxes, {@code double[]},
 * {@code int[]}, {@code String}, an enum, {@link Field}, {@link DataFile}, {@link Unit}; a {@link Slot} interface (a
 * wrapped plugin, with its parameters under this key) or a {@code List} of one; a class with parameters of its own (a
 * group under this key); or a {@code Map} from names to such groups ({@code key.NAME.parameter}), in the case's order.
 *
 * <p>A law may also have a {@link org.imbibe.api.law.LawFormula}. A case may give any single number of a law as a field;
 * the host then makes one instance of the law for each distinct set of numbers.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Parameter {
    /** The {@link #key} of a group whose keys stand directly under those of its owner. */
    String INLINE = ".";

    /** {@return what the parameter means} */
    String value();

    /** {@return the key, if it is not the field's name in lower case with hyphens} */
    String key() default "";

    /** {@return the kind of unit that the value may carry} */
    Quantity unit() default Quantity.NUMBER;

    /** {@return the least allowed value} */
    double min() default Double.NEGATIVE_INFINITY;

    /** {@return the greatest allowed value} */
    double max() default Double.POSITIVE_INFINITY;

    /** {@return a bound that the value must exceed} */
    double above() default Double.NEGATIVE_INFINITY;

    /** {@return a bound that the value must stay under} */
    double below() default Double.POSITIVE_INFINITY;

    /** {@return whether a case must set this primitive} */
    boolean required() default false;

    /** {@return for a slot, the name of the default plugin; for a list of slots, names with commas between them} */
    String plugin() default "";

    /** {@return for a {@link Field}, the names of a formula's variables: at most four, in the order of its arguments} */
    String[] variables() default {"x", "y", "z", "t"};

    /** {@return for a {@code @Nullable} number, a word such as {@code auto} that leaves it unset} */
    String unset() default "";

    /** {@return for a map of groups, whether a key that a group lacks is taken from the map's owner} */
    boolean inherits() default false;
}
