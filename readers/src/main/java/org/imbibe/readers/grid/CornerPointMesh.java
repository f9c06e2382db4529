package org.imbibe.readers.grid;

import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.imbibe.api.DataFile;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.MeshSource;
import org.imbibe.mesh.source.MeshBuilder;
import org.imbibe.mesh.source.UnstructuredSource;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.Keyword;
import org.imbibe.readers.eclipse.UnitSystem;
import org.jspecify.annotations.Nullable;

/** The grid of a GRDECL file or of a deck: its cells, and all that decides which of them are connected and how well. */
@Plugin(name = "corner-point", description = "The grid of a GRDECL file or a deck, with its faults and pinch-outs.")
public final class CornerPointMesh extends UnstructuredSource {
    /** What would change the cells or their connections, and is not done. */
    private static final Set<String> REFUSED = Set.of(
            "EDITNNCR",
            "PINCHREG",
            "PINCHXY",
            "PINCHOUT",
            "RADIAL",
            "SPIDER",
            "GDFILE",
            "ADDZCORN",
            "EQLZCORN",
            "DUALPORO",
            "DUALPERM",
            "THPRESFT",
            "DEPTH",
            "DZNET");

    /** The heap that reading takes for each cell, in bytes. */
    private static final double BYTES = 600;

    @Parameter("The file, with COORD and ZCORN, or with DX, DY, DZ and TOPS.")
    DataFile path;

    @Parameter(
            value = "The unit of its lengths; if unset, that of GRIDUNIT or of the deck, or else metres.",
            unit = Quantity.LENGTH)
    @Nullable
    Unit unit;

    @Parameter(value = "Cells with less pore volume are removed; MINPV if unset.", unit = Quantity.VOLUME, min = 0)
    @Nullable
    Double minPoreVolume;

    @Parameter(
            value = "Cells are connected across inactive ones that are together no thicker; PINCH if unset.",
            unit = Quantity.LENGTH,
            min = 0)
    @Nullable
    Double pinch;

    @Parameter(value = "Faults, beside those of the file.", key = "fault")
    Map<String, FaultKeys> faults = Map.of();

    @Inject
    Notes notes;

    private @Nullable Content content;

    private record Content(
            PillarGrid grid,
            FaceMultipliers multipliers,
            BitSet active,
            @Nullable PinchRule pinch,
            IntToDoubleFunction leastPores,
            boolean nonNeighbours) {}

    @Override
    protected MeshBuilder describe() {
        Deck deck = Deck.read(path);
        deck.requireIncludes("RUNSPEC", "GRID", "EDIT");
        refuseUnsupported(deck);
        int[] shape = shape(deck);
        CellArrays arrays = new CellArrays(deck, shape);
        double length = unit != null ? unit.factor() : GridGeometry.unit(deck).orElseGet(this::metres);
        PillarGrid grid = GridGeometry.read(deck, arrays, shape, length, notes);
        content = new Content(
                grid,
                new FaceMultipliers(deck, arrays, grid, faults),
                active(grid, arrays.values("ACTNUM")),
                pinchRule(deck, deck.declaredUnits().map(UnitSystem::length).orElse(length)),
                leastPores(deck, arrays, length),
                !deck.has("NONNC"));
        return connect(content, content.active, new BitSet());
    }

    /** Cells without pores become inactive here, and not later, so that PINCH may connect across them. */
    @Override
    public MeshSource withPores(Field pores) {
        Content read = Objects.requireNonNull(content);
        LogicalGrid cells = domain().logicalGrid().orElseThrow();
        BitSet kept = (BitSet) read.active.clone();
        BitSet small = new BitSet();
        read.active.stream().forEach(cell -> {
            double[] centre = cells.centre(cell).orElseThrow();
            double volume = pores.at(centre[0], centre[1], centre[2], 0) * cells.volume(cell);
            double least = read.leastPores.applyAsDouble(cell);
            small.set(cell, volume > 0 && volume < least);
            kept.set(cell, volume > 0 && volume >= least);
        });
        if (kept.isEmpty() && !small.isEmpty()) {
            double least = small.stream().mapToDouble(read.leastPores).min().orElseThrow();
            throw new InputException("mesh.min-pore-volume", "no cell has " + least + " m3 of pores");
        }
        return kept.isEmpty() || kept.equals(read.active)
                ? this
                : connect(read, kept, small).build();
    }

    private MeshBuilder connect(Content read, BitSet active, BitSet small) {
        GridConnections connections = new GridConnections(read.grid, read.multipliers, active);
        connections.connectColumns(read.nonNeighbours);
        if (connections.connectLayers(read.nonNeighbours ? read.pinch : null, small) > 0 && read.nonNeighbours) {
            notes.add(
                    "path",
                    "cells above and below a gap, a pinch-out or a cell under the least pore volume are not connected;"
                            + " to connect them, add PINCH to the file or set mesh.pinch");
        }
        return connections.mesh();
    }

    private double metres() {
        notes.add("path", "the file names no unit, so its lengths are taken as metres; set mesh.unit to say otherwise");
        return 1;
    }

    private int[] shape(Deck deck) {
        int[] shape = deck.dimensions()
                .orElseThrow(() -> path.fault(0, "has neither SPECGRID nor DIMENS, which count the cells"));
        double most = Math.min(Mesh.MOST_CELLS, Runtime.getRuntime().maxMemory() / BYTES);
        if ((double) shape[0] * shape[1] * shape[2] > most) {
            throw path.fault(
                    0, "has " + Deck.describe(shape) + " cells, and at most " + (long) most + " fit in this heap");
        }
        return shape;
    }

    private void refuseUnsupported(Deck deck) {
        List<String> faults = new ArrayList<>();
        for (Keyword keyword : deck.keywords()) {
            boolean refused = switch (keyword.name()) {
                case "SPECGRID" ->
                    keyword.first().integer(4, 1) != 1
                            || keyword.first().word(5, "F").startsWith("T");
                case "NUMRES" -> keyword.first().integer(1, 1) != 1;
                case "NNC", "EDITNNC" -> keyword.first().size() > 0;
                default -> REFUSED.contains(keyword.name());
            };
            if (refused && !keyword.section().equals("SUMMARY")) {
                String what = keyword.name().equals("SPECGRID")
                        ? "SPECGRID with a radial grid or several reservoirs"
                        : keyword.name();
                faults.add(keyword.place() + ": " + what + " would change the grid, and is not supported");
            } else if (keyword.name().equals("CARFIN") || keyword.name().startsWith("RADFIN")) {
                notes.add("path", keyword.place() + ": the local grid of " + keyword.name() + " is not used");
            }
        }
        if (!faults.isEmpty()) {
            throw new InputException(String.join("\n", faults));
        }
    }

    /** Returns the cells of ACTNUM that have a volume, and that are not inside out. */
    private BitSet active(PillarGrid grid, double[] actnum) {
        int[] hands = IntStream.range(0, grid.cells())
                .map(cell -> actnum[cell] == 0 ? 0 : grid.handedness(cell))
                .toArray();
        int hand = Arrays.stream(hands).sum() < 0 ? -1 : 1;
        BitSet active = new BitSet();
        IntStream.range(0, hands.length).filter(cell -> hands[cell] == hand).forEach(active::set);
        int[] inverted = IntStream.range(0, hands.length)
                .filter(cell -> hands[cell] == -hand)
                .toArray();
        if (inverted.length > 0) {
            notes.add(
                    "path",
                    inverted.length
                            + " cells are inside out, since their pillars cross, and are left inactive; the first is "
                            + grid.describe(inverted[0]));
        }
        if (active.isEmpty()) {
            throw path.fault(0, "no cell is active and has a volume");
        }
        return active;
    }

    private @Nullable PinchRule pinchRule(Deck deck, double length) {
        Optional<PinchRule> written = deck.last("PINCH").map(keyword -> PinchRule.of(keyword.first(), length));
        deck.last("PINCH")
                .filter(keyword -> keyword.first().word(4, "").equals("ALL"))
                .ifPresent(keyword -> notes.add(
                        "path",
                        keyword.place()
                                + ": item 4 of PINCH is taken as TOPBOT: the cells that are passed add no resistance"));
        if (pinch == null) {
            return written.orElse(null);
        }
        PinchRule rest = written.orElse(new PinchRule(0, true, Double.POSITIVE_INFINITY, false));
        return new PinchRule(pinch, rest.overSmallCells(), rest.gap(), rest.leastMultiplier());
    }

    /** A part of a deck that has its lengths in feet has its pore volumes in barrels. */
    private IntToDoubleFunction leastPores(Deck deck, CellArrays arrays, double length) {
        if (minPoreVolume != null) {
            double given = minPoreVolume;
            return cell -> given;
        }
        UnitSystem units = deck.declaredUnits()
                .orElseGet(() -> Arrays.stream(UnitSystem.values())
                        .filter(system -> system.length() == length)
                        .findFirst()
                        .orElse(UnitSystem.METRIC));
        double common = deck.last("MINPV")
                .or(() -> deck.last("MINPORV"))
                .map(keyword -> keyword.first().atMost(1).number(1, 1e-6))
                .orElse(0.0);
        double[] own = arrays.has("MINPVV") ? arrays.values("MINPVV") : new double[0];
        return cell -> units.reservoirVolume() * (own.length == 0 || Double.isNaN(own[cell]) ? common : own[cell]);
    }
}
