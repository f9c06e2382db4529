package org.imbibe.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs tests that are meant to fail. */
final class Outcomes {
    private Outcomes() {}

    /** The name and the message of each failed test. */
    static List<String> failures(Stream<DynamicTest> tests) {
        List<String> failures = new ArrayList<>();
        tests.forEach(test -> {
            try {
                test.getExecutable().execute();
            } catch (Throwable e) {
                failures.add(test.getDisplayName() + ": " + e.getMessage());
            }
        });
        return failures;
    }
}
