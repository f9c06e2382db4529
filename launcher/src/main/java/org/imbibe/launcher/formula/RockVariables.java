package org.imbibe.launcher.formula;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.imbibe.api.law.Rock;

/** The names by which a formula reads a cell. */
public final class RockVariables {
    private RockVariables() {}

    /** Returns those that stay the same throughout a run, given the names of the rock's properties. */
    public static Map<String, ToDoubleFunction<Rock>> ofRock(Collection<String> properties) {
        Map<String, ToDoubleFunction<Rock>> variables = new LinkedHashMap<>();
        variables.put("k", Rock::permeability);
        variables.put("phi", Rock::porosity);
        variables.put("type", Rock::type);
        // A formula would read a hyphen as a minus sign.
        properties.forEach(name -> variables.putIfAbsent(name.replace('-', '_'), rock -> rock.property(name)));
        return variables;
    }

    /** Returns those of {@link #ofRock}, and the pressure and the speed. */
    public static Map<String, ToDoubleFunction<Rock>> ofRockAndFlow(Collection<String> properties) {
        Map<String, ToDoubleFunction<Rock>> variables = ofRock(properties);
        variables.put("p", Rock::pressure);
        variables.put("v", Rock::velocity);
        return variables;
    }
}
