package org.imbibe.readers.deck;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.DeckRecord;

/** Turns the dates of a deck into seconds from its start. */
final class ReportClock {
    private static final List<String> MONTHS =
            List.of("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC");

    private ReportClock() {}

    /** Without START, a deck begins on 1 January 1983. */
    static LocalDateTime start(Deck deck) {
        return deck.last("START").map(keyword -> date(keyword.first())).orElse(LocalDateTime.of(1983, 1, 1, 0, 0));
    }

    static double seconds(LocalDateTime start, DeckRecord date) {
        Duration since = Duration.between(start, date(date));
        return since.toMillis() / 1e3;
    }

    private static LocalDateTime date(DeckRecord record) {
        String month = record.atMost(4)
                .word(2, "JAN")
                .replace("JLY", "JUL")
                .replace("MAI", "MAY")
                .replace("OKT", "OCT")
                .replace("DES", "DEC");
        String[] clock = record.text(4, "0").split(":", 3);
        try {
            double seconds = 0;
            for (int part = 0; part < clock.length; part++) {
                seconds += Double.parseDouble(clock[part]) * Math.pow(60, 2 - part);
            }
            int number = month.matches("\\d\\d?") ? Integer.parseInt(month) : MONTHS.indexOf(month) + 1;
            return LocalDate.of(record.integer(3, 1983), number, record.integer(1, 1))
                    .atStartOfDay()
                    .plus(Duration.ofMillis(Math.round(1e3 * seconds)));
        } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
            throw record.fault("expected a date such as 1 JAN 2020, and perhaps a time such as 12:00:00");
        }
    }
}
