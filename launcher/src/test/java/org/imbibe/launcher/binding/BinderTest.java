package org.imbibe.launcher.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.imbibe.api.Configurable;
import org.imbibe.api.Field;
import org.imbibe.api.InputException;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.Quantity;
import org.imbibe.api.Slot;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Workers;
import org.imbibe.launcher.input.CaseKeys;
import org.imbibe.launcher.input.CaseSource;
import org.imbibe.launcher.input.NoteLog;
import org.imbibe.launcher.plugins.Catalog;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class BinderTest {
    @Slot(key = "curve", description = "A curve.")
    public interface Curve extends Configurable {}

    @Plugin(name = "power", description = "A power.")
    static final class Power implements Curve {
        @Parameter(value = "The exponent.", above = 0)
        double exponent = 2;

        @Parameter(value = "The scale.", unit = Quantity.PRESSURE)
        double topValue = 1;

        @Override
        public void prepare() {
            if (exponent == 13) {
                throw new InputException("exponent", "unlucky");
            }
        }
    }

    @Plugin(name = "wrap", description = "A wrapper.")
    static final class Wrap implements Curve {
        @Parameter(value = "The inner curve.", plugin = "power")
        Curve base;

        @Parameter("The exponent.")
        double exponent = 1;
    }

    @Plugin(name = "ramp", description = "A slope along x.")
    static final class Ramp implements Field {
        @Parameter(value = "The slope.", unit = Quantity.INHERITED, required = true)
        double slope;

        @Inject
        Quantity quantity;

        @Override
        public double at(double x, double y, double z, double t) {
            return quantity == Quantity.PERMEABILITY ? slope * x : Double.NaN;
        }
    }

    static final class Material {
        @Parameter(value = "The permeability.", key = "rock.k", unit = Quantity.PERMEABILITY, min = 0)
        Field k;

        @Parameter(value = "The curve.", plugin = "power")
        Curve curve;
    }

    static final class Zone {
        @Parameter("Where it is.")
        Field where;

        @Parameter(value = "Its material.", key = Parameter.INLINE)
        Material material;
    }

    static final class Exact {
        @Parameter(value = "The count.", required = true)
        int count;
    }

    static final class Root {
        @Parameter(value = "The zones.", inherits = true)
        Map<String, Zone> zone;

        @Parameter(value = "The material.", key = Parameter.INLINE)
        Material material;

        @Parameter("A group that may be absent.")
        @Nullable
        Exact exact;

        @Parameter(value = "The step.", unit = Quantity.TIME, unset = "auto")
        @Nullable
        Double step;
    }

    private static final Catalog CATALOG = new Catalog(List.of(Power.class, Wrap.class, Ramp.class));

    private final List<String> notes = new ArrayList<>();
    private Map<String, Setting> settings = Map.of();

    private Root bind(String text, String... overrides) {
        CaseSource source = CaseSource.of(text, Path.of(""));
        for (int i = 0; i < overrides.length; i += 2) {
            source = source.with(overrides[i], overrides[i + 1], "--set");
        }
        Binder binder = new Binder(
                new CaseKeys(source, notes::add),
                CATALOG,
                new Wiring(Workers.SERIAL, Communicator.ALONE, new Catalog(List.of())),
                new NoteLog(notes::add));
        Root root = new Root();
        binder.fill(root, "");
        settings = binder.finish();
        return root;
    }

    @Test
    void valuesArriveTypedAndInSiUnits() {
        Root root = bind("Rock.K = RAMP\nrock.k.slope = 2 D\ncurve.top-value = 3 bar\nstep = auto");
        assertThat(root.material.k.at(0.5, 0, 0, 0)).isEqualTo(9.869233e-13);
        assertThat(((Power) root.material.curve).topValue).isEqualTo(3e5);
        assertThat(root.step).isNull();
        assertThat(root.exact).isNull();
        assertThat(settings.get("curve.exponent")).isEqualTo(new Setting("2", "", false, null));
        assertThat(bind("rock.k = 1\nexact.count = 3").exact.count).isEqualTo(3);
    }

    @Test
    void aZoneSharesWhatItDoesNotAlterAndInheritsTheRest() {
        Root root = bind("""
                rock.k = ramp
                rock.k.slope = 1
                curve.exponent = 3
                curve.top-value = 7
                zone.Same.where = 1
                zone.Same.curve = power
                zone.altered.where = 1
                zone.altered.curve.exponent = 4
                zone.other.where = 1
                zone.other.curve = wrap
                zone.other.rock.k = 5
                """);
        assertThat(root.zone.keySet()).containsExactly("Same", "altered", "other");
        assertThat(root.zone.get("Same").material.curve).isSameAs(root.material.curve);
        assertThat(root.zone.get("altered").material.k).isSameAs(root.material.k);
        Power altered = (Power) root.zone.get("altered").material.curve;
        assertThat(List.of(altered.exponent, altered.topValue)).containsExactly(4.0, 7.0);
        assertThat(((Wrap) root.zone.get("other").material.curve).exponent).isEqualTo(1);
        assertThat(root.zone.get("other").material.k).isEqualTo(Field.constant(5));

        String resolved = text(settings);
        bind(resolved);
        assertThat(text(settings)).isEqualTo(resolved);
    }

    private static String text(Map<String, Setting> settings) {
        return settings.entrySet().stream()
                .map(key -> key.getKey() + " = " + key.getValue().text())
                .collect(Collectors.joining("\n"));
    }

    @Test
    void inheritanceReachesIntoWrappedPlugins() {
        Root root =
                bind("rock.k = 1\ncurve = wrap\ncurve.base.exponent = 3\nzone.a.where = 1\nzone.a.curve.exponent = 9");
        assertThat(((Wrap) root.zone.get("a").material.curve).base).isSameAs(((Wrap) root.material.curve).base);
    }

    @Test
    void allFaultsAreReportedOnceEachWithTheirLines() {
        assertThatThrownBy(
                        () -> bind(
                                "rock.kk = 1\ncurve.exponent = 13\nstep = 1 m\nzone.a.where = 1\nzone.a.curve = wrp\nzone.a.curve.exponent = 1\nexact.count = 1.5"))
                .satisfies(e -> assertThat(e.getMessage().lines()).hasSize(6))
                .hasMessageContainingAll(
                        "case:1: rock.kk = 1: unknown key; did you mean rock.k?",
                        "rock.k: missing",
                        "case:2: curve.exponent = 13: unlucky",
                        "case:3: step = 1 m: m is a unit of length",
                        "case:5:",
                        "did you mean wrap?",
                        "case:7: exact.count = 1.5: expected a whole number");
    }

    @Test
    void onlyAnOverrideDropsTheParametersOfThePluginThatItReplaces() {
        String text =
                "rock.k = ramp\nrock.k.slope = 1\ncurve.top-value = 2\nzone.a.where = 1\nzone.a.curve.top-value = 3\n";
        bind(text, "curve", "wrap", "rock.k", "1 D");
        assertThat(notes).hasSize(3).allMatch(note -> note.contains("dropped"));
        assertThatThrownBy(() -> bind(text + "curve = wrap")).hasMessageContaining("curve.top-value = 2: unknown key");
        assertThatThrownBy(() -> bind(text, "curve", "wrap", "curve.typo", "1"))
                .hasMessageContaining("--set: curve.typo");
    }

    @Test
    void aFieldRefusesValuesOutOfRangeWhereTheyOccur() {
        Field field = bind("\nrock.k = sqrt(y) * (x - 0.5) + (t > 9)").material.k;
        assertThat(field.at(1, 4, 0, 0)).isEqualTo(1);
        assertThatThrownBy(() -> field.at(0.25, 4, 0, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case:2: rock.k", "at least 0, but is -0.5 m2", "x = 0.25, y = 4");
        assertThatThrownBy(() -> field.at(1, -1, 0, 0)).hasMessageContaining("NaN");
        assertThat(field.dependsOn(2)).isFalse();
        assertThat(field.jumps()).containsExactly(9);
        assertThat(field.derivative(0).orElseThrow().at(0, 9, 0, 0)).isEqualTo(3);
    }
}
