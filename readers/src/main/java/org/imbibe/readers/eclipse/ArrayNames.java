package org.imbibe.readers.eclipse;

import java.util.Set;
import java.util.regex.Pattern;

/** The keywords that hold a value for each cell, with their defaults and sections. */
public final class ArrayNames {
    private static final Set<String> MULTIPLIERS = Syntax.names("MULTX MULTY MULTZ MULTX- MULTY- MULTZ- MULTPV");
    private static final Set<String> GRID = Syntax.names("""
            PERMX PERMY PERMZ PERMXY PERMYZ PERMZX PORO NTG ACTNUM DX DY DZ DZNET TOPS MINPVV MULTNUM FLUXNUM OPERNUM
            PINCHNUM
            """);
    private static final Set<String> EDIT = Syntax.names("PORV DEPTH TRANX TRANY TRANZ");
    private static final Set<String> REGIONS =
            Syntax.names("SATNUM IMBNUM PVTNUM EQLNUM FIPNUM ROCKNUM ENDNUM MISCNUM");
    private static final Set<String> SOLUTION = Syntax.names("PRESSURE SWAT SGAS SOIL RS RV PBUB PDEW");
    private static final Pattern END_POINT = Pattern.compile(
            "I?(SWL|SWLPC|SWCR|SWU|SGL|SGLPC|SGCR|SGU|SOWCR|SOGCR|KRW|KRO|KRG|KRWR|KRORW|KRORG|KRGR|PCW|PCG)([XYZ]-?)?");

    private ArrayNames() {}

    /** Whether a keyword is one of the cell properties that decks share. */
    public static boolean isKnown(String name) {
        return !section(name).isEmpty();
    }

    /** Whether a keyword holds permeabilities along an axis, which decks give in millidarcy. */
    public static boolean isPermeability(String name) {
        return name.equals("PERMX") || name.equals("PERMY") || name.equals("PERMZ");
    }

    /** Whether a keyword scales the saturation tables. Where it is unset, a table keeps its own end point. */
    public static boolean isEndPoint(String name) {
        return END_POINT.matcher(name).matches();
    }

    static boolean isMultiplier(String name) {
        return MULTIPLIERS.contains(name);
    }

    static boolean isWhole(String name) {
        return isKnown(name) && name.endsWith("NUM");
    }

    /** Whether a layer without values takes those of the layer above. */
    static boolean copiesDown(String name) {
        return isPermeability(name) || name.equals("PORO") || isCellSize(name);
    }

    static boolean isCellSize(String name) {
        return name.equals("DX") || name.equals("DY") || name.equals("DZ");
    }

    /** Whether a default may be written for a cell. */
    static boolean allowsDefault(String name) {
        return !Double.isNaN(initial(name)) || isEndPoint(name) || name.equals("TOPS") || EDIT.contains(name);
    }

    /** The value of a cell that nothing sets; NaN if there is none. */
    static double initial(String name) {
        boolean one = isMultiplier(name)
                || REGIONS.contains(name)
                || Set.of("ACTNUM", "NTG", "MULTNUM").contains(name);
        return one ? 1 : Double.NaN;
    }

    /** The section that gives an array; empty if it is not known. */
    static String section(String name) {
        if (GRID.contains(name) || isMultiplier(name)) {
            return "GRID";
        }
        if (name.equals("SWATINIT") || isEndPoint(name)) {
            return "PROPS";
        }
        return EDIT.contains(name)
                ? "EDIT"
                : REGIONS.contains(name) ? "REGIONS" : SOLUTION.contains(name) ? "SOLUTION" : "";
    }
}
