package org.imbibe.physics.twophase.setup;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;
import org.imbibe.physics.twophase.input.Region;
import org.imbibe.physics.twophase.model.Compaction;
import org.imbibe.physics.twophase.model.GridAxes;
import org.imbibe.physics.twophase.model.InitialSaturation;
import org.imbibe.physics.twophase.model.MeshNames;
import org.imbibe.physics.twophase.model.PorousMedium;
import org.imbibe.physics.twophase.model.Positions;
import org.imbibe.physics.twophase.model.RockFactors;
import org.jspecify.annotations.Nullable;

/** Reads the rock of a case at the centres of a mesh's cells. */
public final class RockSampler {
    private static final int GRAIN = 2048;
    private static final String[] AXES = {"xx", "yy", "zz"};
    private static final int[][] PLANES = {{0, 1}, {1, 2}, {0, 2}};

    private final Case keys;
    private final Mesh mesh;
    private final List<Material> materials;
    private final List<Region> regions;
    private final int[] groups;
    private final boolean rotates;

    public RockSampler(Case keys, Mesh mesh) {
        this.keys = keys;
        this.mesh = mesh;
        rotates = !keys.twoPoint && GridAxes.own(mesh);
        materials = keys.materials();
        regions = List.copyOf(keys.regions.values());
        groups = keys.regions.entrySet().stream()
                .mapToInt(region -> region.getValue().where != null || region.getValue().number != null
                        ? -1
                        : group(region.getKey()))
                .toArray();
        keys.regions.forEach((name, region) -> {
            if (region.number != null && keys.rockType == null) {
                throw new InputException(
                        "region." + name + ".number",
                        "this selects cells by their rock.type, which the case does not give");
            }
        });
    }

    private int group(String name) {
        int group = MeshNames.find(mesh.groupNames(), name);
        if (group < 0) {
            MeshNames.requireUsable(mesh, "region." + name, name);
            String known = mesh.groupNames().isEmpty()
                    ? ""
                    : ", or one of the mesh's names: " + String.join(", ", mesh.groupNames());
            throw new InputException(
                    "region." + name, "the region needs a condition, region." + name + ".where" + known);
        }
        return group;
    }

    /** Returns which of this process's cells the case removes, or leaves without pores or permeability. */
    public boolean[] inactive() {
        boolean[] inactive = new boolean[mesh.cells()];
        mesh.workers().split(inactive.length, GRAIN, (from, to, worker) -> {
            double[] permeability = new double[PorousMedium.ENTRIES];
            for (int cell = from; cell < to; cell++) {
                if (keys.active != null && at(keys.active, cell) == 0) {
                    inactive[cell] = true;
                } else {
                    int material = material(cell);
                    inactive[cell] = porosity(cell, material) == 0 || !permeability(cell, material, permeability, 0);
                }
            }
        });
        return inactive;
    }

    /** Returns the rock of a mesh that has no inactive cell, as yet without a history. */
    public PorousMedium medium() {
        int size = mesh.cellsWithGhosts();
        PorousMedium medium = new PorousMedium(
                mesh,
                new int[size],
                new double[size],
                new double[size],
                new double[PorousMedium.ENTRIES * size],
                new double[0]);
        mesh.workers().split(size, GRAIN, (from, to, worker) -> {
            for (int cell = from; cell < to; cell++) {
                int material = material(cell);
                medium.material()[cell] = material;
                medium.porosity()[cell] = porosity(cell, material);
                medium.poreVolume()[cell] = medium.porosity()[cell] * mesh.volumes()[cell];
                permeability(cell, material, medium.permeability(), PorousMedium.ENTRIES * cell);
            }
        });
        return medium;
    }

    /** Returns the index of a cell's material. */
    public int material(int cell) {
        double[] x = mesh.centres();
        return material(
                keys, regions, x[3 * cell], x[3 * cell + 1], x[3 * cell + 2], i -> mesh.inGroup(cell, groups[i]));
    }

    private static int material(Case keys, List<Region> regions, double x, double y, double z, IntPredicate inGroup) {
        for (int i = regions.size() - 1; i >= 0; i--) {
            Field where = regions.get(i).where;
            Integer number = regions.get(i).number;
            if ((where != null || number != null || inGroup.test(i))
                    && (where == null || where.at(x, y, z, 0) != 0)
                    && (number == null || keys.rockType != null && keys.rockType.at(x, y, z, 0) == number)) {
                return i + 1;
            }
        }
        return 0;
    }

    /** Returns the pore volume over the bulk volume, for a mesh that has no groups. A missing porosity is refused later. */
    static Field pores(Case keys) {
        List<Region> regions = List.copyOf(keys.regions.values());
        List<Material> materials = keys.materials();
        return (x, y, z, t) -> {
            if (keys.active != null && keys.active.at(x, y, z, 0) == 0) {
                return 0;
            }
            Material rock = materials.get(material(keys, regions, x, y, z, region -> false));
            return rock.porosity == null ? 1 : rock.porosity.at(x, y, z, 0) * rock.multipliers.pores(x, y, z);
        };
    }

    /** Returns a cell's pore volume over its bulk volume. */
    public double porosity(int cell, int material) {
        double[] x = mesh.centres();
        return rockPorosity(cell, material)
                * materials.get(material).multipliers.pores(x[3 * cell], x[3 * cell + 1], x[3 * cell + 2]);
    }

    private double rockPorosity(int cell, int material) {
        return at(required(materials.get(material).porosity, "rock.porosity", material, cell), cell);
    }

    /** Writes the permeability of a cell as a whole, along x, y and z unless fluxes are two-point. Returns whether it has any. */
    public boolean permeability(int cell, int material, double[] k, int at) {
        boolean any = rockPermeability(cell, material, k, at);
        double net = netToGross(cell, material);
        for (int entry = 0; net != 1 && entry < PorousMedium.ENTRIES; entry++) {
            k[at + entry] *= entry == 2 ? 1 : entry > 3 ? Math.sqrt(net) : net;
        }
        boolean isotropic = k[at] == k[at + 1] && (mesh.dimension() == 2 || k[at] == k[at + 2]);
        if (rotates && !isotropic && k[at + 3] == 0 && k[at + 4] == 0 && k[at + 5] == 0) {
            GridAxes.rotate(mesh, cell, k, at);
        }
        return any;
    }

    private double netToGross(int cell, int material) {
        Field net = materials.get(material).multipliers.netToGross;
        return net == null ? 1 : at(net, cell);
    }

    /** Returns a medium with the porosity and permeability that the case gives: what laws read, and results show. */
    public PorousMedium unscaled(PorousMedium medium) {
        if (!rotates
                && materials.stream()
                        .allMatch(rock -> rock.multipliers.netToGross == null && rock.multipliers.poreVolume == null)) {
            return medium;
        }
        double[] porosity = medium.porosity().clone();
        double[] permeability = medium.permeability().clone();
        mesh.workers().split(porosity.length, GRAIN, (from, to, worker) -> {
            double[] k = new double[PorousMedium.ENTRIES];
            for (int cell = from; cell < to; cell++) {
                // After adaptation, a centre may lie in inactive rock.
                double own = rockPorosity(cell, medium.material()[cell]);
                if (own > 0 && rockPermeability(cell, medium.material()[cell], k, 0)) {
                    porosity[cell] = own;
                    System.arraycopy(k, 0, permeability, k.length * cell, k.length);
                }
            }
        });
        return new PorousMedium(mesh, medium.material(), porosity, medium.poreVolume(), permeability, medium.history());
    }

    /** Returns how the pores of a medium follow the pressure. */
    Compaction compaction(PorousMedium medium) {
        int size = materials.stream().anyMatch(Material::compacts) ? mesh.cellsWithGhosts() : 0;
        Compaction compaction = new Compaction(new double[size], new double[size]);
        for (int cell = 0; cell < size; cell++) {
            int own = medium.material()[cell];
            Material rock = materials.get(own);
            if (rock.compacts()) {
                compaction.compressibility()[cell] = at(rock.compressibility, cell);
                compaction.referencePressure()[cell] =
                        at(required(rock.referencePressure, "rock.reference-pressure", own, cell), cell);
            }
        }
        return compaction;
    }

    /** Returns the factors on the cells and faces of a medium. */
    RockFactors factors(PorousMedium medium) {
        int[] material = medium.material();
        boolean net = materials.stream().anyMatch(rock -> rock.multipliers.netToGross != null);
        double[] netToGross = new double[net ? material.length : 0];
        Arrays.setAll(netToGross, cell -> netToGross(cell, material[cell]));
        Faces faces = mesh.faces();
        double[] multipliers = new double[keys.faceMultiplierKey().isPresent() ? faces.interior() : 0];
        Arrays.setAll(multipliers, face -> {
            int axis = faces.placement(faces.placements()[2 * face]).localFace() / 2;
            int inner = faces.inner()[face];
            int outer = faces.outer()[face];
            int ahead = position(outer, axis) > position(inner, axis) ? 1 : 0;
            return multiplier(inner, material[inner], 2 * axis + ahead)
                    * multiplier(outer, material[outer], 2 * axis + 1 - ahead);
        });
        return new RockFactors(netToGross, multipliers, keys.twoPoint);
    }

    private int position(int cell, int axis) {
        return mesh.logicalGrid().orElseThrow().position(mesh.logicalIndex(cell), axis);
    }

    private double multiplier(int cell, int material, int side) {
        Field factor = materials.get(material).multipliers.side(side);
        return factor == null ? 1 : at(factor, cell);
    }

    /** Writes the six entries of a cell's permeability, and returns whether any is not zero. */
    private boolean rockPermeability(int cell, int material, double[] k, int at) {
        Material rock = materials.get(material);
        Arrays.fill(k, at, at + PorousMedium.ENTRIES, 0);
        for (int axis = 0; axis < mesh.dimension(); axis++) {
            Field field = rock.permeability(axis);
            if (field == null) {
                boolean tensor = rock.xx != null || rock.yy != null || rock.zz != null;
                throw missing("rock.permeability" + (tensor ? "-" + AXES[axis] : ""), material, cell);
            }
            k[at + axis] = axis > 0 && field.equals(rock.permeability(0)) ? k[at] : at(field, cell);
        }
        for (int plane = 0; plane < (mesh.dimension() == 2 ? 1 : 3); plane++) {
            Field field = rock.permeability(3 + plane);
            if (field != null) {
                k[at + 3 + plane] = at(field, cell);
                requireDefinite(k, at, plane, material, cell);
            }
        }
        return k[at] + k[at + 1] + k[at + 2] > 0;
    }

    private void requireDefinite(double[] k, int at, int plane, int material, int cell) {
        int a = PLANES[plane][0];
        int b = PLANES[plane][1];
        double entry = k[at + 3 + plane];
        boolean last = plane == 2 || (plane == 1 && materials.get(material).xz == null);
        if (entry * entry > k[at + a] * k[at + b] * (1 + 1e-12)
                || (last && PorousMedium.determinant(k, at) < -1e-12 * k[at] * k[at + 1] * k[at + 2])) {
            throw new InputException(
                    keys.prefix(material) + "rock.permeability-" + AXES[a].charAt(0) + AXES[b].charAt(0),
                    "the permeability at " + Positions.of(mesh, cell)
                            + " is negative in some direction: its off-diagonal entries are too large for its diagonal ones");
        }
    }

    /** Returns a field that the case must give for a cell. */
    public Field required(@Nullable Field field, String key, int material, int cell) {
        if (field == null) {
            throw missing(key, material, cell);
        }
        return field;
    }

    private InputException missing(String key, int material, int cell) {
        return new InputException(
                keys.prefix(material) + key, "is required, for the cell at " + Positions.of(mesh, cell));
    }

    InitialSaturation initialSaturation(PorousMedium medium) {
        return cell -> {
            Field given = materials.get(medium.material()[cell]).saturation;
            return given == null ? Double.NaN : at(given, cell);
        };
    }

    private double at(Field field, int cell) {
        double[] centres = mesh.centres();
        return field.at(centres[3 * cell], centres[3 * cell + 1], centres[3 * cell + 2], 0);
    }
}
