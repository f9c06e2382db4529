package org.imbibe.launcher.binding;

import org.imbibe.launcher.text.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * The value that a key took.
 *
 * @param text as a case would write it, in SI units
 * @param unit the SI unit; empty for a pure number or a name
 * @param given whether the case set it, and not a default
 * @param file the data file that it names, if any
 */
public record Setting(
        String text, String unit, boolean given, @Nullable TextFile file) {}
