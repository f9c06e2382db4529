package org.imbibe.launcher.reference;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.imbibe.launcher.plugins.Catalog;
import org.junit.jupiter.api.Test;

class ReferenceTest {
    @Test
    void theManualsReferenceIsThatOfTheDeclarations() {
        assertThat(Path.of(System.getProperty("imbibe.home"), "docs", "reference.md"))
                .as("docs/reference.md; remake it with ./imbibe plugins --markdown > docs/reference.md")
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(MarkdownReference.write(new Catalog(List.of())));
    }
}
