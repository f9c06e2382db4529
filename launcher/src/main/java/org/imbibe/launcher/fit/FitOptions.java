package org.imbibe.launcher.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * What a fit varies, and how it is carried out and watched.
 *
 * @param ranges each key with its {@code LOW..HIGH}
 * @param threads how many runs go side by side
 * @param rivals the folders of earlier fits to compare with
 * @param stop asked by every run before each step
 * @param progress takes a line for each better point
 */
public record FitOptions(
        List<Map.Entry<String, String>> ranges,
        int starts,
        int threads,
        List<Path> rivals,
        BooleanSupplier stop,
        Consumer<String> progress,
        Consumer<String> notes) {}
