package org.imbibe.readers.sheet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.imbibe.api.DataFile;

/** A file that a test writes. */
public record SampleFile(Path path, String text) implements DataFile {
    /** A tilde stands for a line end. */
    public static DataFile of(String text) {
        return new SampleFile(Path.of("sheet.txt"), text.replace('~', '\n'));
    }

    /** Writes worksheets of rows with commas. A number may end in @ and a style: 1 percent, 2 date, 3 duration. */
    public static DataFile workbook(Path path, String... worksheets) throws IOException {
        String schemas = "http://schemas.openxmlformats.org/";
        StringBuilder sheets = new StringBuilder();
        StringBuilder links = new StringBuilder();
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(path))) {
            for (int i = 1; i <= worksheets.length; i++) {
                sheets.append("<sheet name='Sheet%d' sheetId='%d' r:id='r%d'/>".formatted(i, i, i));
                links.append("<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(i, i));
                put(
                        zip,
                        "xl/worksheets/sheet" + i + ".xml",
                        "<worksheet><sheetData>" + rows(worksheets[i - 1]) + "</sheetData></worksheet>");
            }
            String type = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
            put(
                    zip,
                    "[Content_Types].xml",
                    "<Types><Override PartName='/xl/workbook.xml' ContentType='" + type
                            + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='" + type
                            + "styles+xml'/></Types>");
            put(
                    zip,
                    "xl/workbook.xml",
                    "<workbook xmlns:r='" + schemas + "officeDocument/2006/relationships'><sheets>" + sheets
                            + "</sheets></workbook>");
            put(zip, "xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
            put(
                    zip,
                    "xl/styles.xml",
                    "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf numFmtId='22'/><xf numFmtId='46'/></cellXfs></styleSheet>");
        }
        return new SampleFile(path, "");
    }

    private static String rows(String text) {
        StringBuilder xml = new StringBuilder();
        String[] lines = text.split("~", -1);
        for (int row = 1; row <= lines.length; row++) {
            xml.append("<row r='" + row + "'>");
            String[] cells = lines[row - 1].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                String place = "<c r='" + (char) ('A' + column) + row + "'";
                String[] parts = (cells[column] + "@0").split("@", -1);
                if (parts[0].matches("-?[\\d.]+")) {
                    xml.append(place + " s='" + parts[1] + "'><v>" + parts[0] + "</v></c>");
                } else if (!parts[0].isEmpty()) {
                    xml.append(place + " t='inlineStr'><is><t>" + parts[0] + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    private static void put(ZipOutputStream zip, String name, String xml) throws IOException {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(xml.getBytes(StandardCharsets.UTF_8));
    }
}
