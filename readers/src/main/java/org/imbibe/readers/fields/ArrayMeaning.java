package org.imbibe.readers.fields;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.imbibe.api.Quantity;
import org.imbibe.readers.eclipse.ArrayNames;

/** Which Eclipse arrays mean what a key of a case means. */
final class ArrayMeaning {
    private static final List<String> PERMEABILITIES = List.of("PERMX", "PERMY", "PERMZ");
    private static final Map<String, String> ARRAYS = Map.ofEntries(
            entry("rock.porosity", "PORO"),
            entry("rock.permeability-xy", "PERMXY"),
            entry("rock.permeability-yz", "PERMYZ"),
            entry("rock.permeability-xz", "PERMZX"),
            entry("rock.net-to-gross", "NTG"),
            entry("rock.pore-volume-multiplier", "MULTPV"),
            entry("rock.multiplier-x", "MULTX"),
            entry("rock.multiplier-y", "MULTY"),
            entry("rock.multiplier-z", "MULTZ"),
            entry("rock.multiplier-x-minus", "MULTX-"),
            entry("rock.multiplier-y-minus", "MULTY-"),
            entry("rock.multiplier-z-minus", "MULTZ-"),
            entry("rock.type", "SATNUM"),
            entry("mesh.active", "ACTNUM"),
            entry("initial.saturation", "SWAT"),
            entry("initial.pressure", "PRESSURE"));
    private static final Map<String, Set<String>> HEADERS = Map.of(
            "PORO", Set.of("POROSITY", "PHI", "POR", "PHIE", "PHIT"),
            "PERMX", Set.of("KX", "KXX", "KH", "K", "PERM", "PERMEABILITY"),
            "PERMY", Set.of("KY", "KYY"),
            "PERMZ", Set.of("KZ", "KZZ", "KV"),
            "SWAT", Set.of("SW", "SWI", "SATURATION", "WATERSATURATION"),
            "NTG", Set.of("NETTOGROSS", "NETGROSS"),
            "ACTNUM", Set.of("ACTIVE"),
            "SATNUM", Set.of("FACIES", "ROCKTYPE"));

    private final String key;
    private final Quantity quantity;
    private final int droppedAxis;

    /** The dropped axis is that of the data which a 2D mesh lacks, and 3 in 3D. */
    ArrayMeaning(String wholeKey, Quantity quantity, int droppedAxis) {
        this.key = wholeKey.replaceFirst("^region\\..*\\.(rock|initial)\\.", "$1.");
        this.quantity = quantity;
        this.droppedAxis = droppedAxis;
    }

    /** The array that the key stands for; empty for a key that has none, such as a law's parameter. */
    String array() {
        int axis = List.of("rock.permeability-xx", "rock.permeability-yy", "rock.permeability-zz")
                .indexOf(key);
        if (axis >= 0) {
            return PERMEABILITIES.get(Math.min(2, axis < droppedAxis ? axis : axis + 1));
        }
        return key.equals("rock.permeability") ? "PERMX" : ARRAYS.getOrDefault(key, "");
    }

    /** The key that stands for an array; empty if there is none. */
    static String keyOf(String array) {
        return ARRAYS.entrySet().stream()
                .filter(pair -> pair.getValue().equals(array))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse("");
    }

    /** Those of a file's known arrays that the key may take. If there are several, they must be equal. */
    List<String> among(List<String> known) {
        String own = array();
        if (own.isEmpty()) {
            return known.stream()
                    .filter(name -> ArrayNames.isPermeability(name) == (quantity == Quantity.PERMEABILITY))
                    .toList();
        }
        if (key.equals("rock.permeability") && known.contains(own)) {
            return PERMEABILITIES.stream().filter(known::contains).toList();
        }
        String name = own.equals("SWAT") && !known.contains(own) ? "SWATINIT" : own;
        return known.contains(name) ? List.of(name) : List.of();
    }

    /** Whether a header, in capitals and digits alone, names what the key means. */
    boolean isHeader(String header) {
        return header.equals(array()) || HEADERS.getOrDefault(array(), Set.of()).contains(header);
    }

    /** Whether an array or a header is known to be of another kind than the key. */
    boolean excludes(String name) {
        String array = HEADERS.entrySet().stream()
                .filter(headers -> headers.getValue().contains(name))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(name);
        return !array().isEmpty()
                && ArrayNames.isKnown(array)
                && among(List.of(array)).isEmpty();
    }
}
