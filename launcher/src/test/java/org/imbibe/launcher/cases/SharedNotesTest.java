package org.imbibe.launcher.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.launcher.input.NoteLog;
import org.junit.jupiter.api.Test;

class SharedNotesTest {
    @Test
    void everyProcessHearsOnceOfWhatAnyHasNoted() {
        List<List<String>> heard = ThreadRanks.run(3, ranks -> {
            List<String> own = new ArrayList<>();
            NoteLog log = new NoteLog(own::add);
            if (ranks.rank() > 0) {
                log.add("common", "seen by rank " + ranks.rank());
            }
            if (ranks.rank() == 2) {
                log.add("only in the last");
            }
            log.share(ranks);
            log.share(ranks);
            return own;
        });
        assertThat(heard.get(0)).containsExactly("seen by rank 1", "only in the last");
        assertThat(heard).allMatch(notes -> notes.size() == 2);
    }
}
