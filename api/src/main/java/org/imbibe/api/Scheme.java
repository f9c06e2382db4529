package org.imbibe.api;

import java.util.Map;

/** A preset: defaults for other keys. Whatever a case sets still wins. */
@Slot(key = "scheme", description = "A preset of the numerical slots.")
public interface Scheme extends Configurable {
    /** {@return values as a case would write them; a key that the selected plugins do not read is passed over} */
    Map<String, String> defaults();
}
