package org.imbibe.physics.twophase.setup;

import org.imbibe.physics.twophase.scheme.Coupling;
import org.imbibe.physics.twophase.scheme.PressureForm;
import org.imbibe.physics.twophase.scheme.SaturationForm;
import org.imbibe.physics.twophase.scheme.StepControl;

/** The slots of a scheme, as the case filled them. */
public record SchemeSlots(PressureForm pressure, SaturationForm saturation, Coupling coupling, StepControl control) {}
