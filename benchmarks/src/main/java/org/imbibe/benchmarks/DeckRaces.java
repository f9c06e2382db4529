package org.imbibe.benchmarks;

import static org.imbibe.benchmarks.Figure.seconds;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.imbibe.benchmarks.floods.Peer;
import org.imbibe.benchmarks.floods.SaturationMap;
import org.imbibe.benchmarks.floods.Section;

/** Imbibe and OPM Flow on one and the same deck. */
final class DeckRaces {
    private static final List<String> PUBLIC_DECKS = List.of("SPE10_MODEL1.DATA", "0_BASE_MODEL6.DATA");

    private DeckRaces() {}

    static void sections(Bench bench, Consumer<Figure> figures) throws IOException {
        figures.accept(section(bench, "SPE10 model 1, weak capillarity", Section.spe10(bench.data, 0.1)));
        figures.accept(section(bench, "The same, ten times stronger", Section.spe10(bench.data, 1)));
        figures.accept(section(bench, "The facies of SPE11B", Section.spe11b(bench.data)));
    }

    private static Figure section(Bench bench, String name, Section section) throws IOException {
        Path folder = bench.newFolder();
        Path deck = folder.resolve("FLOOD.DATA");
        Files.writeString(deck, section.deck(bench.size(100, 4), bench.small ? 0.01 : 1));
        Peer peer = Peer.run(deck, folder);
        Launch.Outcome own =
                bench.deck(deck, "output.formats = csv", "output.count = 1").timed();
        double distance = SaturationMap.ofSection(own.results().resolve("cells-0001.csv"))
                .distance(new SaturationMap(peer.saturation()));
        return race(name + ", at a mean distance of " + Figure.number(distance), own, peer, 1.5);
    }

    static void publicDecks(Bench bench, Consumer<Figure> figures) throws IOException {
        for (String name : PUBLIC_DECKS.subList(0, bench.size(PUBLIC_DECKS.size(), 1))) {
            Path deck = bench.data.deck(name);
            // After a longer first step, Flow shuts the injector of SPE10 model 1. Its restart files would take half
            // its time.
            Peer peer = Peer.run(
                    deck, bench.newFolder(), "--initial-time-step-in-days=0.0001", "--enable-ecl-output=false");
            figures.accept(
                    race(name, bench.deck(deck, "output.formats = smspec").timed(), peer, 1));
        }
    }

    private static Figure race(String name, Launch.Outcome own, Peer peer, double target) {
        return Figure.atLeast(
                name + ": speed (" + seconds(own.seconds()) + ", " + (long) own.figure("steps")
                        + " steps) against OPM Flow (" + seconds(peer.job().seconds()) + ")",
                peer.job().seconds() / own.seconds(),
                target,
                "×");
    }
}
