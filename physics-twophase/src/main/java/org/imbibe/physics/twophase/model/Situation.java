package org.imbibe.physics.twophase.model;

/** A state with the model that it lives on. */
public record Situation(Model model, State state) {}
