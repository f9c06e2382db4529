package org.imbibe.output.tables;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.imbibe.api.engine.FitReport.Findings;
import org.imbibe.api.engine.FitReport.FittedKey;
import org.imbibe.api.engine.FitReport.Score;
import org.imbibe.output.files.AtomicFile;
import org.imbibe.output.files.Json;

/** Writes {@code fit.json}, and reads its score back. */
public final class FitFile {
    private static final String FILE = "fit.json";

    private FitFile() {}

    /** Writes the file into a folder. */
    public static void write(Path folder, Findings findings) throws IOException {
        AtomicFile.write(folder.resolve(FILE), Json.indented(members(findings)));
    }

    /** Returns what the file holds. */
    public static Map<String, Object> members(Findings findings) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("status", findings.interrupted() ? "interrupted" : "finished");
        members.putAll(members(findings.score()));
        Map<String, Object> parameters = new LinkedHashMap<>();
        findings.parameters().forEach(key -> parameters.put(key.key(), members(key)));
        members.put("parameters", parameters);
        members.put("correlations", List.of(findings.correlations()));
        members.put("warnings", findings.warnings());
        members.put("notes", findings.notes());
        members.put("rivals", findings.rivals().stream().map(FitFile::members).toList());
        members.put("start_misfits", findings.startMisfits());
        members.put("runs", findings.runs());
        members.put("failed_runs", findings.failedRuns());
        members.put("wall_seconds", findings.seconds());
        return members;
    }

    private static Map<String, Object> members(Score score) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("name", score.name());
        members.put("laws", score.laws());
        members.put("misfit", score.misfit());
        members.put("aicc", score.criterion());
        members.put("varied", score.parameters());
        members.put("readings", score.readings());
        members.put("readings_checksum", score.data());
        return members;
    }

    private static Map<String, Object> members(FittedKey key) {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("value", key.value());
        members.put("low", key.low());
        members.put("high", key.high());
        members.put("start", key.start());
        members.put("range", new double[] {key.min(), key.max()});
        members.put("determined", key.determined());
        members.put("at_bound", key.atBound());
        return members;
    }

    /** Reads the score in a folder, or in the file itself. It is named after the folder, since rivals may share a case. */
    public static Score read(Path place) throws IOException {
        Path file = (Files.isDirectory(place) ? place.resolve(FILE) : place)
                .toAbsolutePath()
                .normalize();
        if (!Files.isRegularFile(file)) {
            throw new IOException("there is no " + FILE + " there");
        }
        Map<String, String> found = new HashMap<>();
        try (JsonParser parser = new JsonFactory().createParser(file.toFile())) {
            for (parser.nextToken(); parser.nextToken() == JsonToken.FIELD_NAME; parser.skipChildren()) {
                String name = parser.currentName();
                found.put(name, parser.nextToken() == JsonToken.VALUE_NULL ? "NaN" : parser.getText());
            }
            return new Score(
                    file.getName(Math.max(0, file.getNameCount() - 2)).toString(),
                    found.getOrDefault("laws", ""),
                    found.getOrDefault("readings_checksum", ""),
                    Integer.parseInt(found.getOrDefault("readings", "")),
                    Integer.parseInt(found.getOrDefault("varied", "")),
                    Double.parseDouble(found.getOrDefault("misfit", "")),
                    Double.parseDouble(found.getOrDefault("aicc", "")));
        } catch (JsonProcessingException | NumberFormatException e) {
            throw new IOException(file + " is damaged, or was not written by a fit", e);
        }
    }
}
