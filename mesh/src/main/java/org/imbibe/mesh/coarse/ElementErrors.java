package org.imbibe.mesh.coarse;

import org.imbibe.api.InputException;

/** Words the faults of elements as their source knows them. */
public interface ElementErrors {
    /** Returns what a user calls an element, such as "element 12". */
    String name(MeshElement element);

    /** Returns the exception for a complaint that reads on from the element's name, such as "is inverted". */
    default InputException on(MeshElement element, String complaint) {
        return new InputException(name(element) + " " + complaint);
    }
}
