package org.imbibe.physics.twophase.loop;

import org.imbibe.physics.twophase.stage.Coupling;
import org.imbibe.physics.twophase.stage.PressureForm;
import org.imbibe.physics.twophase.stage.SaturationForm;

/** The slots of a scheme, as the case filled them. */
public record Forms(PressureForm pressure, SaturationForm saturation, Coupling coupling) {}
