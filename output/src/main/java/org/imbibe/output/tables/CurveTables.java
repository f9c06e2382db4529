package org.imbibe.output.tables;

import java.util.List;
import java.util.Locale;
import org.imbibe.api.engine.FitReport.CurveBands;
import org.imbibe.api.output.Run;

/** Fitted curves as tables, one for each region, which the table laws and other simulators read. */
public final class CurveTables {
    private CurveTables() {}

    /** Returns the curves with the ends of their 95% bands, and 1 or 0 for whether the experiments reached each row. */
    public static String csv(List<CurveBands> regions) {
        StringBuilder text = new StringBuilder(
                "satnum,sw,krw,krn,pc (Pa),low krw,high krw,low krn,high krn,low pc (Pa),high pc (Pa),reached\n");
        for (int number = 1; number <= regions.size(); number++) {
            CurveBands bands = regions.get(number - 1);
            Run.Curves curves = bands.curves();
            double[][] values = {curves.wetting(), curves.nonwetting(), curves.capillary()};
            double[][] widths = {
                bands.halfWidths().wetting(),
                bands.halfWidths().nonwetting(),
                bands.halfWidths().capillary()
            };
            for (int row = 0; row < curves.saturation().length; row++) {
                double s = curves.saturation()[row];
                text.append(number).append(cell(s));
                for (double[] curve : values) {
                    text.append(cell(curve[row]));
                }
                for (int curve = 0; curve < values.length; curve++) {
                    double low = values[curve][row] - widths[curve][row];
                    text.append(cell(curve < 2 ? Math.max(0, low) : low))
                            .append(cell(values[curve][row] + widths[curve][row]));
                }
                text.append(s >= bands.lowest() - 1e-9 && s <= bands.highest() + 1e-9 ? ",1\n" : ",0\n");
            }
        }
        return text.toString();
    }

    private static String cell(double value) {
        return Double.isFinite(value) ? "," + String.format(Locale.ROOT, "%.10g", value) : ",";
    }

    /** Returns an include file for a METRIC deck. */
    public static String swof(List<CurveBands> regions) {
        StringBuilder text = new StringBuilder(
                "-- Fitted by Imbibe. The capillary pressure is in bar, as in a METRIC deck.\nSWOF\n");
        for (CurveBands bands : regions) {
            Run.Curves curves = bands.curves();
            text.append(String.format(
                    Locale.ROOT,
                    "-- %s: the experiments reached Sw from %.3f to %.3f.\n",
                    curves.region().replaceAll("\\p{Cntrl}", " "),
                    bands.lowest(),
                    bands.highest()));
            for (int row = 0; row < curves.saturation().length; row++) {
                text.append(String.format(
                        Locale.ROOT,
                        "%.8f %.8e %.8e %15.8e\n",
                        curves.saturation()[row],
                        curves.wetting()[row],
                        curves.nonwetting()[row],
                        curves.capillary()[row] / 1e5));
            }
            text.append("/\n");
        }
        return text.toString();
    }
}
