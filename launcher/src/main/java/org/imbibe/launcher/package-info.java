/** Runs cases from Java: build a {@link org.imbibe.launcher.Case}, run it, and read its {@link org.imbibe.launcher.Result}. */
package org.imbibe.launcher;
