package org.imbibe.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.GivenKeys;
import org.imbibe.api.Notes;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.api.sensor.CellState;
import org.imbibe.api.sensor.Stabilizer;
import org.imbibe.launcher.cases.Ran;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotesTest {
    private static final String SMALL = Ran.CHANNEL + "mesh.cells = 8, 1\ntime.end = 100\n";

    @Plugin(name = "watchful", description = "Notes what it meets.")
    public static final class Watchful implements Stabilizer {
        @Parameter("Has no effect.")
        double idle = 1;

        @Parameter("The jump of saturation that is noted.")
        double jump;

        @Inject
        Notes notes;

        @Inject
        GivenKeys given;

        @Override
        public void prepare() {
            if (given.has("idle")) {
                notes.add("idle", "has no effect");
            }
        }

        @Override
        public double viscosity(CellState cell) {
            if (cell.saturationJump() > jump) {
                notes.add("jump", "was <exceeded>");
            }
            return 0;
        }
    }

    private static Case watched(String lines) {
        return Case.of(lines + "\nstabilizer = watchful\n"
                        + SMALL.replace("mesh.cells = 40, 2", "").replace("time.end = 1e4", ""))
                .withPlugin(Watchful.class)
                .withThreads(1);
    }

    @Test
    void aNoteIsLocatedAndReachesTheListenerTheResultAndTheFilesOnce(@TempDir Path folder) {
        List<String> heard = new ArrayList<>();
        Result result = watched("stabilizer.idle = 1\nstabilizer.jump = 0")
                .onNote(heard::add)
                .run(folder);
        assertThat(result.notes())
                .isEqualTo(heard)
                .containsExactly(
                        "case:1: stabilizer.idle = 1: has no effect", "case:2: stabilizer.jump = 0: was <exceeded>");
        assertThat(folder.resolve("summary.json")).content().contains("has no effect");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("has no effect")
                .doesNotContain("<exceeded>");
    }

    @Test
    void aResumedRunKeepsTheNotesOfTheRunAndNotThoseThatNoLongerHold(@TempDir Path folder) {
        Case first = watched("output.times = 100, 200").with("output.formats", "none");
        assertThat(first.run(folder).notes()).hasSize(2);
        assertThat(first.with("output.times", "").resume(folder).notes())
                .singleElement()
                .asString()
                .contains("was <exceeded>");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rock.permeability; 100; 100 m2 is more than any rock has; did you mean 100 mD?
            rock.permeability; 100 + 0*x; 100 m2 at x =; did you mean 100 mD?
            rock.permeability; 1e-13 mD; is less than any rock has; check its unit
            wetting.density; 1; 1 kg/m3 is less; did you mean 1 g/cm3?
            nonwetting.density; 0.8; 0.8 kg/m3 is less; did you mean 0.8 g/cm3?
            wetting.density; 1000 g/cc; is more than any fluid has; check its unit
            nonwetting.viscosity; 3; 3 Pa.s is more; did you mean 3 cP?
            wetting.compressibility; 4e-5; is more than a liquid; 1/bar?
            wetting.density; 62.4; 62.4 kg/m3 is less; did you mean 62.4 lb/ft3?
            rock.net-to-gross; 80; 80 is more; did you mean 80 %?
            rock.porosity; 0.2 %; is 0.002; did you mean 0.2
            residual.wetting; 0.2 %; is 0.002; did you mean 0.2
            rock.permeability; 1e15; is more than any rock has; check its unit
            adapt.interval; 2; has no effect; set refinement
            boundary.xmax.pressure; -5 bar; below vacuum; sign
            gravity; 0, -981; m/s2; cm/s2?
            rock.porosity; 0.2 + t; at t = 0 only; does not change
            initial.pressure; 9810 * (1 - z); z does not vary; y upward
            mesh.size; 125 cm, 5; read as 1.25, 0.05 m; without a unit
            """)
    void aValueThatNoRockHasIsNotedWithTheLikelySlip(String key, String value, String fact, String advice) {
        assertThat(notesOf(key, value)).singleElement().asString().contains(key, fact, advice);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rock.permeability; 1e-8
            nonwetting.density; 1.2
            nonwetting.viscosity; 3 Pa.s
            nonwetting.compressibility; 1e-5
            mesh.size; 125, 5 cm
            """)
    void unusualButRealValuesAreNotNoted(String key, String value) {
        assertThat(notesOf(key, value)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            capillary = brooks-corey;capillary.lambda = 2;capillary.entry-pressure = 0.1      | 0.1 bar or psi?
            capillary = brooks-corey;capillary.lambda = 2;capillary.entry-pressure = 5000 bar | check its unit
            capillary = van-genuchten;capillary.n = 2;capillary.alpha = 3.6                   | 3.6 1/mH2O?
            capillary = j-function;capillary.tension = 30;capillary.base = none               | 30 mN/m?
            initial.pressure = 200 bar;boundary.xmax.pressure = 150                           | boundary.xmax.pressure = 150: a number without
            initial.pressure = 150;boundary.xmax.pressure = 200 bar                           | initial.pressure = 150: a number without
            """)
    void aPressureOrATensionInAnotherUnitIsNoted(String lines, String words) {
        List<String> notes = new ArrayList<>();
        Case.of(Ran.CHANNEL + lines.replace(';', '\n')).onNote(notes::add).check();
        assertThat(notes).anyMatch(note -> note.contains(words));
    }

    @Test
    void aCompressibleStartIsNotedOnlyIfNeitherPressureIsGiven() {
        Case unset =
                Case.of(Ran.CHANNEL.replaceAll("(?m)^initial.pressure.*$", "") + "wetting.compressibility = 1e-10");
        List<String> notes = new ArrayList<>();
        unset.with("initial.nonwetting-pressure", "1 bar").onNote(notes::add).check();
        assertThat(notes).isEmpty();
        unset.onNote(notes::add).check();
        assertThat(notes).singleElement().asString().contains("start at 0 Pa");
    }

    private static List<String> notesOf(String key, String value) {
        List<String> notes = new ArrayList<>();
        Case.of(Ran.CHANNEL).with(key, value).onNote(notes::add).check();
        return notes;
    }

    @Test
    void aPercentageForAFractionIsRefusedWithItsRemedy() {
        assertThat(Ran.refusal(SMALL, "rock.porosity = 20")).contains("did you mean 20 %?");
    }

    @Test
    void theValuesOfAScheduleAreNotedAsASingleValueIs() {
        Case scheduled = Case.of(Ran.CHANNEL)
                .with("boundary.xmin.inflow", "schedule")
                .with("boundary.xmin.inflow.times", "0, 1 h");
        List<String> notes = new ArrayList<>();
        scheduled
                .with("boundary.xmin.inflow.values", "0, 2 m/d")
                .onNote(notes::add)
                .check();
        assertThat(notes).isEmpty();
        scheduled.with("boundary.xmin.inflow.values", "0, 2").onNote(notes::add).check();
        assertThat(notes).singleElement().asString().contains("inflow.values", "did you mean 2 m/d?");
    }

    @Test
    void aRegionWithoutACellIsNotedWithTheExtentOfTheMesh() {
        assertThat(Ran.run(SMALL, "region.far.where = x > 60\nregion.far.rock.porosity = 0.1")
                        .result()
                        .notes())
                .anyMatch(note -> note.contains("region.far: has no cell") && note.contains("1.250 m"));
    }

    @Test
    void aCapillaryCurveThatRisesIsRefusedAndNotFlattened() {
        assertThat(Ran.refusal(SMALL, "capillary = formula\ncapillary.pressure = 2000 * se"))
                .contains("the law formula", "must never rise", "at saturation");
    }
}
