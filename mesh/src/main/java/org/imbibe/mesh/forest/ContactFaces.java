package org.imbibe.mesh.forest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.imbibe.mesh.coarse.Contact;
import org.imbibe.mesh.geometry.ReferenceCell;

/**
 * Adds the contacts of an unrefined mesh to the faces that its vertices give. A contact replaces a face between the same
 * cells, and covers part of a boundary face. Faces without area are dropped, and so are contacts that are sealed.
 */
final class ContactFaces {
    /** A boundary face is covered if less than this share of it is left. */
    private static final double COVERED = 1e-6;

    private final Forest forest;
    private final FaceTable matched;
    private final FacePlacements placements;

    /** The placement of each whole local face. */
    private final short[] wholeSide;

    /** The cell that each tree is, or -1. */
    private final int[] cellOf;

    private final List<Contact> contacts;

    /** The contacts of each side, which is eight times a cell plus its local face. */
    private final Map<Integer, List<Contact>> bySide = new HashMap<>();

    ContactFaces(Forest forest, FaceTable matched, FacePlacements placements) {
        this.forest = forest;
        this.matched = matched;
        this.placements = placements;
        ReferenceCell reference = forest.coarse.reference();
        wholeSide = new short[reference.faces];
        for (int face = 0; face < wholeSide.length; face++) {
            wholeSide[face] = (short) placements.number(reference, FaceCollector.outline(reference, face));
        }
        cellOf = new int[forest.coarse.trees()];
        Arrays.fill(cellOf, -1);
        for (int cell = 0; cell < forest.halo.size(); cell++) {
            cellOf[forest.tree(cell)] = cell;
        }
        List<Contact> held =
                forest.coarse.contacts().stream().filter(this::held).toList();
        contacts = held.stream().filter(contact -> contact.multiplier() > 0).toList();
        for (Contact contact : held) {
            for (int side : new int[] {contact.innerSide(), contact.outerSide()}) {
                bySide.computeIfAbsent(cell(side) << 3 | side & 7, unused -> new ArrayList<>())
                        .add(contact);
            }
        }
    }

    private boolean held(Contact contact) {
        int first = Math.min(cell(contact.innerSide()), cell(contact.outerSide()));
        return first >= 0 && first < forest.own.count();
    }

    private int cell(int coarseSide) {
        return cellOf[coarseSide >> 3];
    }

    FaceTable merged() {
        double[] left =
                IntStream.range(0, matched.count()).mapToDouble(this::uncovered).toArray();
        int[] kept = IntStream.range(0, left.length)
                .filter(face -> left[face] > COVERED * matched.areas()[face])
                .toArray();
        int conforming = (int)
                Arrays.stream(kept).filter(face -> face < matched.interior()).count();
        int ownSides = Arrays.stream(kept)
                        .map(face -> owned(matched.inner()[face]) + owned(matched.outer()[face]))
                        .sum()
                + contacts.stream()
                        .mapToInt(contact -> owned(cell(contact.innerSide())) + owned(cell(contact.outerSide())))
                        .sum();
        FaceTable table = allocate(conforming + contacts.size(), kept.length + contacts.size(), ownSides);
        for (int i = 0; i < kept.length; i++) {
            copy(kept[i], left[kept[i]], table, i < conforming ? i : i + contacts.size());
        }
        for (int i = 0; i < contacts.size(); i++) {
            write(contacts.get(i), table, conforming + i);
            table.multipliers()[i] = contacts.get(i).multiplier();
        }
        int[] sides = FaceFinder.listSides(table.inner(), table.outer(), table.start());
        System.arraycopy(sides, 0, table.sides(), 0, sides.length);
        return table;
    }

    /** Returns the area of a face that no contact takes. */
    private double uncovered(int face) {
        int side = matched.inner()[face] << 3
                | matched.placement(matched.placements()[2 * face]).localFace();
        double left = matched.areas()[face];
        for (Contact contact : bySide.getOrDefault(side, List.of())) {
            double projected = 0;
            for (int axis = 0; axis < 3; axis++) {
                projected += contact.area()[axis] * matched.normals()[3 * face + axis];
            }
            left = face < matched.interior() ? 0 : left - (contact.multiplier() > 0 ? Math.abs(projected) : 0);
        }
        return left;
    }

    private FaceTable allocate(int interior, int count, int sides) {
        return new FaceTable(
                interior,
                new int[count],
                new int[count],
                new double[count],
                new double[3 * count],
                new double[3 * count],
                new int[forest.own.count() + 1],
                new int[sides],
                new short[2 * count],
                placements.described(),
                new byte[count - interior],
                new double[contacts.size()]);
    }

    private int owned(int cell) {
        return cell >= 0 && cell < forest.own.count() ? 1 : 0;
    }

    private void copy(int from, double area, FaceTable table, int face) {
        table.inner()[face] = matched.inner()[from];
        table.outer()[face] = matched.outer()[from];
        table.areas()[face] = area;
        System.arraycopy(matched.normals(), 3 * from, table.normals(), 3 * face, 3);
        System.arraycopy(matched.centres(), 3 * from, table.centres(), 3 * face, 3);
        System.arraycopy(matched.placements(), 2 * from, table.placements(), 2 * face, 2);
        if (face >= table.interior()) {
            table.rootFaces()[face - table.interior()] = matched.rootFaces()[from - matched.interior()];
        }
    }

    private void write(Contact contact, FaceTable table, int face) {
        table.inner()[face] = cell(contact.innerSide());
        table.outer()[face] = cell(contact.outerSide());
        table.areas()[face] = contact.size();
        for (int axis = 0; axis < 3; axis++) {
            table.normals()[3 * face + axis] = contact.area()[axis] / contact.size();
            table.centres()[3 * face + axis] = contact.centre()[axis];
        }
        table.placements()[2 * face] = wholeSide[contact.innerSide() & 7];
        table.placements()[2 * face + 1] = wholeSide[contact.outerSide() & 7];
    }
}
