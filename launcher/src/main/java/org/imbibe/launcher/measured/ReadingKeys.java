package org.imbibe.launcher.measured;

import jakarta.inject.Inject;
import org.imbibe.api.DataFile;
import org.imbibe.api.Domain;
import org.imbibe.api.Parameter;
import org.imbibe.api.Quantity;
import org.imbibe.api.Unit;
import org.jspecify.annotations.Nullable;

/** The keys of one series of readings. Those whose quantity depends on {@code of} are kept as text. */
final class ReadingKeys {
    @Parameter(
            "A formula in the columns of history.csv, such as xmin_pressure - xmax_pressure; or saturation or pressure, for profiles.")
    String of;

    @Parameter("The readings, as CSV, text or xlsx.")
    DataFile path;

    @Parameter("The worksheet's name, or the table's number from 1, if the file has several that could be meant.")
    @Nullable
    String sheet;

    @Parameter("The header of the readings, or their column's number from 1; needed only if several could be meant.")
    @Nullable
    String column;

    @Parameter("The unit of the readings, or 1 for SI; if unset, that of the header.")
    @Nullable
    String unit;

    @Parameter("One standard deviation of a reading, with its unit; if unset, 2% of the range of the readings.")
    @Nullable
    String error;

    @Parameter("The header or the number of the column of times; if unset, it is found by its name.")
    @Nullable
    String timeColumn;

    @Parameter(value = "The unit of the times; if unset, that of the header.", unit = Quantity.TIME)
    @Nullable
    Unit timeUnit;

    @Parameter("What the file's clock read when the run began: a time such as 16 min, 09:30:00 or 2024-03-05 09:30.")
    @Nullable
    String start;

    @Parameter(value = "Readings before this time of the run are left out.", unit = Quantity.TIME, min = 0)
    @Nullable
    Double earliest;

    @Parameter(value = "Readings after this time of the run are left out.", unit = Quantity.TIME, min = 0)
    @Nullable
    Double latest;

    @Parameter(
            value = "When a single profile was taken, on the file's clock, if the file does not say.",
            unit = Quantity.TIME)
    @Nullable
    Double time;

    @Parameter("The output.line along which profiles lie; if unset, along x through the middle of the mesh.")
    @Nullable
    String line;

    @Parameter("The header or the number of the column of distances along the line; if unset, it is found by its name.")
    @Nullable
    String positionColumn;

    @Parameter(value = "The unit of the distances; if unset, that of the header.", unit = Quantity.LENGTH)
    @Nullable
    Unit positionUnit;

    @Inject
    Domain domain;
}
