package org.imbibe.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.imbibe.api.Parameter;
import org.imbibe.api.Plugin;
import org.imbibe.mesh.source.MeshBuilder;
import org.imbibe.mesh.source.UnstructuredSource;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeshContractTest {
    /** Two squares side by side, with a flaw of one's choice. */
    @Plugin(name = "squares", description = "Two squares.")
    public static final class Squares extends UnstructuredSource {
        @Parameter("What is wrong.")
        String flaw = "";

        @Override
        protected MeshBuilder describe() {
            MeshBuilder mesh = new MeshBuilder(2);
            for (int vertex = 0; vertex < 6; vertex++) {
                mesh.vertex(vertex >> 1, vertex % 2 * (flaw.equals("random") ? 1 + Math.random() : 1), 0);
            }
            mesh.cell(0, 2, 1, 3);
            mesh.cell(flaw.equals("crack") ? mesh.vertex(1, 0, 0) : 2, 4, 3, 5);
            mesh.boundary("outlet", flaw.equals("inside") ? new int[] {2, 3} : new int[] {4, 5});
            return mesh;
        }
    }

    @ParameterizedTest
    @CsvSource({"none, ''", "crack, share their vertices", "inside, each named boundary", "random, the same mesh"})
    void eachFlawFailsItsOwnCheck(String flaw, String fact) throws Throwable {
        List<String> failed = new ArrayList<>();
        for (DynamicTest test :
                Contracts.of(Fixture.of(Squares.class).with("flaw", flaw)).toList()) {
            try {
                test.getExecutable().execute();
            } catch (AssertionError e) {
                failed.add(test.getDisplayName());
            }
        }
        assertThat(failed).hasSize(fact.isEmpty() ? 0 : 1).allMatch(name -> name.contains(fact));
    }
}
