package org.imbibe.physics.twophase.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Notes;
import org.imbibe.api.engine.LawFamily;
import org.imbibe.api.law.CapillaryPressure;
import org.imbibe.api.law.Law;
import org.imbibe.api.law.RelativePermeability;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.mesh.Mesh;
import org.jspecify.annotations.Nullable;

/** Sorts the cells of each mesh of a run into rock types. It keeps the types of the last mesh, which the next mostly shares. */
public final class RockClassifier {
    /** The tables of all types have about this many intervals, within the two limits below for each. */
    private static final int ALL_INTERVALS = 1 << 20;

    private static final int MOST_INTERVALS = 2048;
    private static final int FEWEST_INTERVALS = 128;
    /** Beyond this many types, tables would take gigabytes. */
    private static final int MOST_TABULATED = 100_000;

    private static final int UNTABULATED_INTERVALS = 16;

    private final List<LawDefinition> materials;
    /** For each material, the first that has the same laws. */
    private final int[] family;

    private final @Nullable Field type;
    private final double wettingViscosity;
    private final double nonwettingViscosity;
    private final double cutoff;
    private final Notes notes;
    /** For each such first material, what its curves have been seen to read of the rock. */
    private final long[] reads;

    private Map<Signature, RockType> known = Map.of();

    /**
     * All that tells the curves of one cell from those of another.
     *
     * @param numbers the residuals, the numbers of both laws that are fields, and what the laws read of the rock
     */
    private record Signature(int family, long reads, double[] numbers) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Signature that
                    && family == that.family
                    && reads == that.reads
                    && Arrays.equals(numbers, that.numbers);
        }

        @Override
        public int hashCode() {
            return 31 * family + Arrays.hashCode(numbers);
        }
    }

    /**
     * Takes the laws of each {@link PorousMedium#material}.
     *
     * @param type the field {@code rock.type}, if the case has one
     * @param cutoff the effective saturation within which an infinite capillary curve follows its tangent
     */
    public RockClassifier(
            List<LawDefinition> materials,
            @Nullable Field type,
            double wettingViscosity,
            double nonwettingViscosity,
            double cutoff,
            Notes notes) {
        this.materials = materials;
        this.type = type;
        this.wettingViscosity = wettingViscosity;
        this.nonwettingViscosity = nonwettingViscosity;
        this.cutoff = cutoff;
        this.notes = notes;
        List<List<Law>> laws = materials.stream()
                .map(own -> List.<Law>of(own.relperm(), own.capillary()))
                .toList();
        family = laws.stream().mapToInt(laws::indexOf).toArray();
        reads = new long[materials.size()];
    }

    /** Returns the laws of a medium's cells, whose history is widened if they need that. All processes call this together. */
    public MaterialLaws on(PorousMedium medium) {
        return on(medium, medium);
    }

    /** Does the same, with laws that read the porosity and the permeability of another medium. */
    public MaterialLaws on(PorousMedium medium, PorousMedium rock) {
        Communicator communicator = medium.mesh().halo().communicator();
        CellProperties cells = CellProperties.of(rock, materials, type);
        int[] index = new int[medium.mesh().cellsWithGhosts()];
        boolean first = known.isEmpty();
        while (true) {
            Map<Signature, Integer> firstCells = classify(medium, cells, index);
            List<RockType> types = types(firstCells, medium, cells, (int) communicator.max(firstCells.size()));
            if (!readMore(List.copyOf(firstCells.keySet()), types, communicator)) {
                noteUnread(cells, !first || types.stream().anyMatch(RockType::readsFlow), communicator);
                List<double[]> numbers =
                        firstCells.keySet().stream().map(this::ownNumbers).toList();
                return new MaterialLaws(
                        withHistory(medium, cells, types),
                        cells,
                        types,
                        index,
                        oneType(firstCells.keySet(), communicator),
                        numbers,
                        notes);
            }
        }
    }

    /** Notes the properties that no law has asked for, unless some laws have not been examined. */
    private void noteUnread(CellProperties cells, boolean unexamined, Communicator communicator) {
        for (int i = 0; i < cells.names.size(); i++) {
            if (communicator.max(unexamined || cells.asked[i] ? 1 : 0) == 0) {
                notes.add("rock.property." + cells.names.get(i), "has no effect, since no law reads it");
            }
        }
    }

    /** Numbers the cells by their signatures, and returns the first cell of each. */
    private Map<Signature, Integer> classify(PorousMedium medium, CellProperties cells, int[] index) {
        Map<Signature, Integer> firstCells = new LinkedHashMap<>();
        Map<Signature, Integer> numbers = new HashMap<>();
        int[] ofUniform = new int[materials.size()];
        Arrays.fill(ofUniform, -1);
        CellRock rock = new CellRock(cells);
        for (int cell = 0; cell < index.length; cell++) {
            int material = medium.material()[cell];
            index[cell] = ofUniform[material];
            if (index[cell] < 0) {
                Signature signature = signature(material, medium.mesh(), cell, cells, rock);
                index[cell] = numbers.computeIfAbsent(signature, unused -> firstCells.size());
                firstCells.putIfAbsent(signature, cell);
                LawDefinition laws = materials.get(material);
                if (signature.numbers.length == 2
                        && laws.residualWetting() instanceof Field.Constant
                        && laws.residualNonwetting() instanceof Field.Constant) {
                    ofUniform[material] = index[cell];
                }
            }
        }
        return firstCells;
    }

    private Signature signature(int material, Mesh mesh, int cell, CellProperties cells, CellRock rock) {
        LawDefinition laws = materials.get(material);
        long read = reads[family[material]];
        double[] numbers = new double[2 + size(laws.relperm()) + size(laws.capillary()) + cells.columns.length];
        double[] centres = mesh.centres();
        rock.moveTo(cell, 0, 0, 0);
        for (int i = 0; i < 2; i++) {
            Field residual = i == 0 ? laws.residualWetting() : laws.residualNonwetting();
            numbers[i] = residual instanceof LawFamily.Holder holder
                    ? holder.family().number(0, centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2], rock)
                    : CellProperties.at(residual, mesh, cell);
        }
        rock.moveTo(cell, numbers[0], numbers[1], 0);
        int next = 2;
        for (Law law : List.of(laws.relperm(), laws.capillary())) {
            for (int i = 0; law instanceof LawFamily.Holder holder && i < size(law); i++) {
                numbers[next++] = holder.family()
                        .number(i, centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2], rock);
            }
        }
        for (int column = 0; column < cells.columns.length; column++) {
            if ((read >> Math.min(column, CellRock.LAST_BIT) & 1) != 0) {
                numbers[next++] = cells.columns[column][cell];
            }
        }
        return new Signature(family[material], read, Arrays.copyOf(numbers, next));
    }

    /** Returns the numbers of a signature without those that it reads of the rock. */
    private double[] ownNumbers(Signature signature) {
        LawDefinition laws = materials.get(signature.family);
        return Arrays.copyOf(signature.numbers, 2 + size(laws.relperm()) + size(laws.capillary()));
    }

    private static int size(Law law) {
        return law instanceof LawFamily.Holder holder ? holder.family().size() : 0;
    }

    /** Returns the type of each signature. Its resolution follows the greatest count in any process, so that all agree. */
    private List<RockType> types(
            Map<Signature, Integer> firstCells, PorousMedium medium, CellProperties cells, int count) {
        boolean tabulated = count <= MOST_TABULATED;
        int intervals = !tabulated
                ? UNTABULATED_INTERVALS
                : Math.max(
                        FEWEST_INTERVALS,
                        Math.min(MOST_INTERVALS, Integer.highestOneBit(ALL_INTERVALS / Math.max(1, count))));
        Map<Signature, RockType> types = new LinkedHashMap<>();
        List<Runnable> examinations = new ArrayList<>();
        firstCells.forEach((signature, cell) -> {
            RockType old = known.get(signature);
            if (old != null && old.intervals() == intervals) {
                types.put(signature, old);
                return;
            }
            boolean located = count > materials.size();
            try {
                RockType.Definition definition = definition(signature, materials.get(medium.material()[cell]));
                RockType made =
                        new RockType(definition, cells.copyOf(cell, definition.historySize()), intervals, tabulated);
                types.put(signature, made);
                examinations.add(() -> examine(made, located, medium.mesh(), cell));
            } catch (InputException e) {
                throw inCell(e, medium.mesh(), cell);
            }
        });
        medium.mesh()
                .workers()
                .split(
                        examinations.size(),
                        4,
                        (from, to, worker) -> examinations.subList(from, to).forEach(Runnable::run));
        known = types;
        return List.copyOf(types.values());
    }

    private void examine(RockType made, boolean located, Mesh mesh, int cell) {
        try {
            made.examine(notes);
        } catch (InputException e) {
            throw located ? inCell(e, mesh, cell) : e;
        }
    }

    private static InputException inCell(InputException fault, Mesh mesh, int cell) {
        String message = fault.getMessage() + " (in the cell at " + Positions.of(mesh, cell) + ")";
        return fault.key().map(key -> new InputException(key, message)).orElseGet(() -> new InputException(message));
    }

    private RockType.Definition definition(Signature signature, LawDefinition laws) {
        double[] numbers = signature.numbers;
        return new RockType.Definition(
                laws.prefix(),
                (RelativePermeability) member(laws.relperm(), numbers, 2),
                (CapillaryPressure) member(laws.capillary(), numbers, 2 + size(laws.relperm())),
                numbers[0],
                numbers[1],
                wettingViscosity,
                nonwettingViscosity,
                cutoff);
    }

    private static Law member(Law law, double[] numbers, int from) {
        return law instanceof LawFamily.Holder holder
                ? holder.family().member(Arrays.copyOfRange(numbers, from, from + size(law)))
                : law;
    }

    /** Returns whether the laws, in any process, read something of the rock by which the cells were not yet sorted. */
    private boolean readMore(List<Signature> signatures, List<RockType> types, Communicator communicator) {
        int bits = CellRock.LAST_BIT + 1;
        double[] seen = new double[bits * reads.length];
        for (int i = 0; i < types.size(); i++) {
            int own = signatures.get(i).family;
            for (long fresh = types.get(i).reads() & ~CellRock.FLOW & ~reads[own]; fresh != 0; fresh &= fresh - 1) {
                seen[bits * own + Long.numberOfTrailingZeros(fresh)] = 1;
            }
        }
        communicator.max(seen);
        boolean more = false;
        for (int i = 0; i < seen.length; i++) {
            if (seen[i] > 0) {
                reads[i / bits] |= 1L << i % bits;
                more = true;
            }
        }
        return more;
    }

    /** Returns whether all processes together have one signature. */
    private static boolean oneType(Set<Signature> signatures, Communicator communicator) {
        double[] extremes = {signatures.size(), -Double.MAX_VALUE, -Double.MAX_VALUE};
        if (signatures.size() == 1) {
            // Processes compare a hash of 52 bits, which a double holds exactly.
            Signature only = signatures.iterator().next();
            long mixed = only.family;
            for (double number : only.numbers) {
                mixed = Long.rotateLeft(mixed * 0x9e3779b97f4a7c15L, 29) ^ Double.doubleToLongBits(number);
            }
            extremes[1] = (double) (mixed * 0x9e3779b97f4a7c15L >> 12);
            extremes[2] = -extremes[1];
        }
        communicator.max(extremes);
        return extremes[0] == 1 && extremes[1] == -extremes[2];
    }

    private PorousMedium withHistory(PorousMedium medium, CellProperties cells, List<RockType> types) {
        int size = medium.mesh().cellsWithGhosts();
        int width = size == 0 ? 0 : medium.history().length / size;
        int needed =
                types.stream().mapToInt(own -> own.definition().historySize()).reduce(width, Math::max);
        cells.historySize = (int) medium.mesh().halo().communicator().max(needed);
        cells.history = medium.history();
        if (cells.historySize == width) {
            return medium;
        }
        cells.history = new double[cells.historySize * size];
        for (int cell = 0; cell < size; cell++) {
            System.arraycopy(medium.history(), width * cell, cells.history, cells.historySize * cell, width);
        }
        return medium.withHistory(cells.history);
    }
}
