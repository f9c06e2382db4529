package org.imbibe.physics.twophase.model;

import org.jspecify.annotations.Nullable;

/**
 * The times of a run.
 *
 * @param end when it ends
 * @param step the length of a step if the case fixes it, and otherwise null
 * @param tolerance the accuracy that automatic steps aim at
 * @param jumps the times at which a rate or a boundary value jumps, ascending; steps land on them
 * @param varying whether any of those changes gradually
 */
public record Schedule(double end, @Nullable Double step, double tolerance, double[] jumps, boolean varying) {}
