package org.imbibe.mesh.builtin;

import java.util.Objects;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.coarse.CoarseMesh;
import org.imbibe.mesh.coarse.ElementErrors;
import org.imbibe.mesh.coarse.MeshElement;
import org.imbibe.mesh.coarse.UnstructuredMesh;
import org.imbibe.mesh.forest.ForestSource;
import org.imbibe.mesh.gmsh.MshReader;
import org.jspecify.annotations.Nullable;

/** A mesh from a file of Gmsh. */
@Plugin(name = "gmsh", description = "A Gmsh file of triangles and quadrilaterals, of tetrahedra, or of hexahedra.")
public final class Gmsh extends ForestSource {
    @Parameter("The .msh file, in format 2.2 or 4.1, text or binary. Its coordinates are metres.")
    DataFile path;

    private @Nullable CoarseMesh mesh;

    /** Reads a file. */
    public static MeshSource of(DataFile file) {
        Gmsh gmsh = new Gmsh();
        gmsh.path = file;
        gmsh.prepare();
        return gmsh;
    }

    @Override
    public void prepare() {
        mesh = new UnstructuredMesh(MshReader.read(path), new ElementErrors() {
            @Override
            public String name(MeshElement element) {
                return "element " + element.tag();
            }

            @Override
            public InputException on(MeshElement element, String complaint) {
                return path.fault(element.line(), name(element) + " " + complaint);
            }
        });
    }

    @Override
    protected CoarseMesh coarse() {
        return Objects.requireNonNull(mesh, "the file is not read");
    }
}
