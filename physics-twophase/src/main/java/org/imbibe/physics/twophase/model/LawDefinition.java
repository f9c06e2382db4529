package org.imbibe.physics.twophase.model;

import java.util.Map;
import org.imbibe.api.Field;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.RelativePermeability;

/**
 * What a case says of the laws of one material.
 *
 * @param prefix what stands before their keys in the case
 * @param properties the named properties, by their names in lower case
 */
public record LawDefinition(
        String prefix,
        RelativePermeability relperm,
        CapillaryPressure capillary,
        Field residualWetting,
        Field residualNonwetting,
        Map<String, Field> properties) {}
