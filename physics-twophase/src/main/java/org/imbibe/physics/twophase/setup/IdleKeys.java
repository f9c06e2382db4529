package org.imbibe.physics.twophase.setup;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.imbibe.api.Domain;
import org.imbibe.api.Field;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.Notes;
import org.imbibe.api.Plugin;
import org.imbibe.mesh.Mesh;
import org.imbibe.physics.twophase.input.Case;
import org.imbibe.physics.twophase.input.Material;
import org.jspecify.annotations.Nullable;

/** Notes the keys of a case that have no effect. */
public final class IdleKeys {
    private IdleKeys() {}

    /** Notes those that other keys leave idle. */
    public static void note(Case keys, GivenKeys given, Notes notes) {
        BiConsumer<String, String> idle = (names, reason) -> Arrays.stream(names.split(" ", -1))
                .filter(given::has)
                .forEach(key -> notes.add(key, "has no effect, since " + reason));
        if (!keys.refinement.adapts()) {
            idle.accept(
                    "adapt.min-level adapt.max-level adapt.max-cells adapt.marking adapt.marking.refine adapt.marking.coarsen"
                            + " adapt.buffer adapt.interval adapt.rock-contrast adapt.saturation-contrast",
                    "the mesh does not adapt; set refinement");
        }
        boolean capillary = keys.materials().stream()
                .map(material -> material.capillary.getClass().getAnnotation(Plugin.class))
                .anyMatch(plugin -> plugin == null || !plugin.name().equals("none"));
        if (!capillary) {
            idle.accept("regularization.saturation", "there is no capillary pressure");
        }
        if (keys.time.step != null) {
            // With capillarity, the tolerance also sizes the substeps of the transport.
            idle.accept(capillary ? "time.control" : "time.control time.tolerance", "time.step fixes the steps");
        }
        if (keys.exact == null
                && keys.start == null
                && Stream.of(keys.wetting, keys.nonwetting)
                        .anyMatch(phase -> !phase.linear() || phase.compressibility() > 0)
                && keys.materials().stream()
                        .allMatch(material ->
                                material.nonwettingPressure == null && material.pressure.equals(Field.constant(0)))
                && !given.has("initial.pressure")
                && given.has("initial.saturation")) {
            notes.add("initial.pressure", "is unset, so the compressible fluids start at 0 Pa");
        }
        int dimension = keys.mesh.domain().dimension();
        for (int i = 0; i < keys.materials().size(); i++) {
            Material rock = keys.materials().get(i);
            String in = keys.prefix(i);
            if (dimension == 2) {
                Stream.of("zz", "yz", "xz")
                        .forEach(entry -> idle.accept(
                                in + "rock.permeability-" + entry,
                                "the mesh is 2D, with the axes x and y; a vertical section has y upward"));
            }
            noteTime(in + "rock.porosity", rock.porosity, given, notes);
            noteTime(in + "rock.permeability", rock.permeability, given, notes);
            noteTime(in + "rock.permeability-xx", rock.xx, given, notes);
            noteTime(in + "rock.permeability-yy", rock.yy, given, notes);
            noteTime(in + "rock.permeability-zz", rock.zz, given, notes);
            noteTime(in + "residual.wetting", rock.residualWetting, given, notes);
            noteTime(in + "residual.nonwetting", rock.residualNonwetting, given, notes);
            rock.properties.forEach(
                    (name, property) -> noteTime(in + "rock.property." + name, property.value, given, notes));
            if (i > 0) {
                noteTime(in + "where", List.copyOf(keys.regions.values()).get(i - 1).where, given, notes);
            }
            if (keys.exact != null) {
                Stream.of("saturation", "pressure")
                        .forEach(name -> idle.accept(in + "initial." + name, "the run starts from exact." + name));
            }
            if ((i > 0 || keys.regions.isEmpty())
                    && rock.xx != null
                    && rock.yy != null
                    && (dimension == 2 || rock.zz != null)) {
                idle.accept(in + "rock.permeability", "each axis has a permeability of its own");
            } else if (i > 0 && given.has(in + "rock.permeability")) {
                Stream.of("xx", "yy", "zz")
                        .limit(dimension)
                        .map(axis -> "rock.permeability-" + axis)
                        .filter(key -> given.has(key) && !given.has(in + key))
                        .forEach(key -> notes.add(
                                in + "rock.permeability", "does not replace " + key + "; set " + in + key + " too"));
            }
        }
        keys.sources.forEach((name, source) -> {
            if (source.rate() instanceof Field.Constant rate && rate.value() < 0) {
                idle.accept("source." + name + ".wetting-fraction", "a sink takes the fluid that flows there");
            }
        });
        keys.boundaries.forEach((name, boundary) -> {
            if (boundary.inflow() instanceof Field.Constant inflow && inflow.value() <= 0) {
                idle.accept("boundary." + name + ".wetting-fraction", "nothing enters there");
            }
        });
    }

    /** A field plugin may claim to depend on time only because it does not say, but a formula or a schedule knows. */
    private static void noteTime(String key, @Nullable Field field, GivenKeys given, Notes notes) {
        if (field != null
                && given.has(key)
                && field.dependsOn(Field.TIME)
                && (field.jumps().length > 0 || field.derivative(Field.TIME).isPresent())) {
            notes.add(key, "is read at t = 0 only, since the rock does not change with time");
        }
    }

    /** Notes the regions that hold no cell of the first mesh, active or not. All processes call this together. */
    static void noteRegions(Case keys, Mesh mesh, Notes notes) {
        if (keys.regions.isEmpty()) {
            return;
        }
        RockSampler sampler = new RockSampler(keys, mesh);
        double[] used = new double[keys.regions.size() + 1];
        IntStream.range(0, mesh.cells()).forEach(cell -> used[sampler.material(cell)] = 1);
        mesh.halo().communicator().max(used);
        Domain domain = keys.mesh.domain();
        String extent = IntStream.range(0, mesh.dimension())
                .mapToObj(axis -> String.format(
                        Locale.ROOT, "%c from %.4g to %.4g m", 'x' + axis, domain.low(axis), domain.high(axis)))
                .collect(Collectors.joining(", "));
        List<String> names = List.copyOf(keys.regions.keySet());
        for (int i = 0; i < names.size(); i++) {
            if (used[i + 1] == 0) {
                notes.add(
                        "region." + names.get(i),
                        "has no cell: it holds no cell's centre, or later regions take them all. The mesh has " + extent
                                + ".");
            }
        }
    }
}
