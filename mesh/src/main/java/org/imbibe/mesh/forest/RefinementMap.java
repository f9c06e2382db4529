package org.imbibe.mesh.forest;

import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.geometry.ReferenceCell;

/** How the cells of a new mesh descend from those of an old one. It does not keep the old mesh alive. */
final class RefinementMap implements Mesh.Change {
    private final Mesh mesh;
    private final long[] oldCodes;
    private final long[] newCodes;
    private final int[] source;

    RefinementMap(Leaves old, Leaves fresh, Mesh mesh) {
        this.mesh = mesh;
        oldCodes = old.codes();
        newCodes = fresh.codes();
        source = sources(old, fresh);
    }

    /** Returns the first old leaf that each new one overlaps. */
    static int[] sources(Leaves old, Leaves fresh) {
        int[] source = new int[fresh.count()];
        for (int leaf = 0, at = 0; leaf < source.length; leaf++) {
            while (old.precedes(at, fresh, leaf)) {
                at++;
            }
            source[leaf] = at;
        }
        return source;
    }

    @Override
    public Mesh mesh() {
        return mesh;
    }

    @Override
    public int source(int cell) {
        return source[cell];
    }

    @Override
    public int sources(int cell) {
        return Leaves.level(newCodes[cell]) < Leaves.level(oldCodes[source[cell]]) ? mesh.children() : 1;
    }

    @Override
    public void toLarger(int cell, int member, double[] reference) {
        long fresh = newCodes[cell];
        long old = oldCodes[source[cell] + member];
        long smaller = Leaves.level(fresh) > Leaves.level(old) ? fresh : old;
        int largerLevel = Math.min(Leaves.level(fresh), Leaves.level(old));
        ReferenceCell shape = mesh.children() == 2 ? ReferenceCell.ROW : ReferenceCell.of(mesh.shape(cell));
        for (int level = Leaves.level(smaller); level > largerLevel; level--) {
            shape.toParent(Leaves.digit(smaller, level), reference);
        }
    }
}
