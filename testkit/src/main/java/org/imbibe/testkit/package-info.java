/**
 * Tests for plugins. {@link org.imbibe.testkit.Fixture} makes one with its parameters; {@link
 * org.imbibe.testkit.Contracts} and {@link org.imbibe.testkit.Architecture} give the tests that it must pass, for a JUnit
 * {@code @TestFactory} to return.
 */
package org.imbibe.testkit;
