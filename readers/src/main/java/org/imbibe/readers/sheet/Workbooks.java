package org.imbibe.readers.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.imbibe.api.DataFile;
import org.imbibe.api.InputException;
import org.jspecify.annotations.Nullable;

/** Reads xlsx workbooks into the same cells as text files give. */
public final class Workbooks {
    private static final int MOST_CELLS = 20_000_000;

    /** Spreadsheets keep 15 digits, and store 0.3 as 0.29999999999999999. */
    private static final MathContext DIGITS = new MathContext(15);

    private Workbooks() {}

    /** Whether a file begins as a zip archive or an old Excel file does, and so is no text. */
    public static boolean isWorkbook(DataFile file) {
        byte[] head = head(file);
        return head.length == 8 && ((head[0] == 'P' && head[1] == 'K' && head[2] == 3) || isOldExcel(head));
    }

    private static boolean isOldExcel(byte[] head) {
        return head[0] == (byte) 0xD0 && head[1] == (byte) 0xCF && head[2] == 0x11;
    }

    private static byte[] head(DataFile file) {
        if (!Files.isRegularFile(file.path())) {
            return new byte[0];
        }
        try (InputStream in = Files.newInputStream(file.path())) {
            return in.readNBytes(8);
        } catch (IOException e) {
            throw file.fault(0, "cannot be read: " + e.getMessage());
        }
    }

    /** The visible worksheets by name, in order. */
    static Map<String, Rows> read(DataFile file) {
        if (isOldExcel(head(file))) {
            throw file.fault(0, "this is an xls workbook, or one with a password; save it as xlsx or CSV");
        }
        Map<String, Rows> worksheets = new LinkedHashMap<>();
        long[] cells = {0};
        try (ReadableWorkbook book =
                new ReadableWorkbook(file.path().toFile(), new ReadingOptions(hasStyles(file), true))) {
            for (var worksheet : book.getSheets().toList()) {
                if (worksheet.getVisibility() != SheetVisibility.VISIBLE) {
                    continue;
                }
                Rows rows = new Rows();
                try (Stream<Row> stream = worksheet.openStream()) {
                    stream.forEach(row -> {
                        cells[0] += row.getCellCount();
                        if (cells[0] > MOST_CELLS) {
                            throw file.fault(0, "a workbook can have at most " + MOST_CELLS + " cells");
                        }
                        rows.add(row.getRowNum(), texts(row));
                    });
                }
                worksheets.put(worksheet.getName(), rows);
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw file.fault(0, "this is no xlsx workbook, or a damaged one; save it again as xlsx or CSV");
        }
        return worksheets;
    }

    /** The reader fails if it is asked for formats that a program did not write. */
    private static boolean hasStyles(DataFile file) throws IOException {
        try (ZipFile zip = new ZipFile(file.path().toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).contains("style"));
        }
    }

    private static List<String> texts(Row row) {
        List<String> texts = new ArrayList<>();
        row.forEach(cell -> texts.add(text(cell)));
        return texts;
    }

    /** A number keeps the meaning that its format shows: a percentage, a date or a duration. */
    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal stored)) {
            String text = cell.getText().isEmpty() && cell.getFormula() != null && cell.getRawValue() == null
                    ? "#UNCALCULATED!"
                    : cell.getText();
            return TableFinder.normalized(text.isEmpty() ? Objects.toString(cell.getValue(), "") : text)
                    .strip();
        }
        BigDecimal number = stored.round(DIGITS).stripTrailingZeros();
        String format =
                Objects.toString(cell.getDataFormatString(), "").replaceAll("\"[^\"]*\"|\\\\.|\\[[^hms][^]]*]", "");
        int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
        if (format.contains("%") || id == 9 || id == 10) {
            return plain(number.movePointRight(2)) + "%";
        }
        if (format.matches("(?i)(?!general).*(yy|dd|d/|/d).*") || (id >= 14 && id <= 17) || id == 22) {
            return cell.asDate()
                    .plusNanos(500_000)
                    .truncatedTo(ChronoUnit.MILLIS)
                    .toString();
        }
        if (format.matches("(?i).*(h]?:m|m]?:s).*") || (id >= 18 && id <= 21) || (id >= 45 && id <= 47)) {
            long millis = Math.round(number.doubleValue() * 86_400_000);
            return millis / 3_600_000 + ":" + millis / 60_000 % 60 + ":" + BigDecimal.valueOf(millis % 60_000, 3);
        }
        return plain(number);
    }

    /** A fourth decimal keeps 1.234 from looking like thousands. */
    private static String plain(BigDecimal number) {
        return (number.scale() == 3 ? number.setScale(4) : number).toString();
    }
}
