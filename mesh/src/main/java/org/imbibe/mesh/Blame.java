package org.imbibe.mesh;

import org.imbibe.api.InputException;
import org.imbibe.mesh.gmsh.Element;

/** Words a fault in an element. */
@FunctionalInterface
interface Blame {
    /** Returns the exception for a complaint that reads on from the element's name, such as "is inverted". */
    InputException on(Element element, String complaint);
}
