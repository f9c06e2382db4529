package org.imbibe.output.report;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.Json;
import org.imbibe.output.files.OutputText;
import org.jspecify.annotations.Nullable;

/** Fills the template of a page with its styles, its scripts and its data. */
final class PageTemplate {
    static final String FILE = "report.html";
    private static final String UPLOT = "META-INF/resources/webjars/uplot/1.6.30/";

    private PageTemplate() {}

    static void write(Path folder, String title, String script, Map<String, Object> data) throws IOException {
        String scripts = own("basics.js")
                + own("charts.js")
                + own("measured.js")
                + own("sections.js")
                + own("maps.js")
                + own("controls.js")
                + own(script);
        Map<String, String> parts = Map.of(
                "title", OutputText.markup(title),
                "licence", uplot("LICENSE"),
                "style", uplot("dist/uPlot.min.css") + own("report.css"),
                "uplot", uplot("dist/uPlot.iife.min.js"),
                "script", scripts,
                "data", Json.compact(data));
        // Only the template is searched for places, so nothing that a user wrote is taken for one.
        String[] pieces = own("page.html").split("@", -1);
        AtomicFile.write(folder.resolve(FILE), out -> {
            for (int i = 0; i < pieces.length; i++) {
                String text = i % 2 == 0 ? pieces[i] : Objects.requireNonNull(parts.get(pieces[i]));
                out.write(text.getBytes(StandardCharsets.UTF_8));
            }
        });
    }

    private static String own(String name) throws IOException {
        return read(PageTemplate.class.getResourceAsStream(name), name);
    }

    private static String uplot(String name) throws IOException {
        return read(PageTemplate.class.getClassLoader().getResourceAsStream(UPLOT + name), UPLOT + name);
    }

    private static String read(@Nullable InputStream resource, String name) throws IOException {
        if (resource == null) {
            throw new FileNotFoundException("the installation lacks " + name + ", which the report needs");
        }
        try (resource) {
            return new String(resource.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
