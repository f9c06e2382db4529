package org.imbibe.physics.twophase.wells;

/**
 * What a case asks of a well at one time. Rates are upper bounds in m³/s, and infinite where there is none.
 *
 * @param direction 1 for an injector, −1 for a producer, and 0 if the drawdown decides
 * @param wettingFraction of the volume that is injected
 * @param pressure the bottom-hole pressure, unless a rate holds the well back; NaN if there is none
 * @param localRate at the pressure of the rock around the well
 * @param wettingRate with {@code nonwettingRate} and their sum {@code liquidRate}, at the surface
 * @param reservoirRate at the mean pressure of the domain
 * @param voidage whether the two phases' rates bound only their joint volume at that pressure
 */
public record WellControl(
        boolean open,
        int direction,
        double wettingFraction,
        double pressure,
        double localRate,
        double wettingRate,
        double nonwettingRate,
        double liquidRate,
        double reservoirRate,
        boolean voidage) {}
