package org.imbibe.testkit;

import static org.imbibe.testkit.Checks.require;

import org.imbibe.api.Scheme;

/** What a scheme's preset must be. A run passes over a key that nothing reads, so a malformed one would go unnoticed. */
final class PresetContract {
    private PresetContract() {}

    static void add(Checks<Scheme> checks) {
        checks.add(
                "keys are written as in a case, and have values",
                scheme -> scheme.defaults().forEach((key, value) -> {
                    require(
                            key.matches("[a-z][a-z0-9-]*(\\.[a-z0-9-]+)*"),
                            () -> "'" + key + "' is not a key in lower case with dots and hyphens");
                    require(!key.equals("scheme"), () -> "a scheme cannot select another");
                    require(!value.isBlank(), () -> key + " has no value");
                }));
    }
}
