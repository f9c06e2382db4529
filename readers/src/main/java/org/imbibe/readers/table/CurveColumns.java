package org.imbibe.readers.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.imbibe.readers.sheet.Sheet;
import org.imbibe.readers.table.CurveHeader.Content;
import org.imbibe.readers.table.CurveHeader.Fluid;

/**
 * The two columns of a sheet that hold a curve.
 *
 * @param complement whether the saturation is that of the non-wetting phase
 */
record CurveColumns(int saturation, boolean complement, int values) {
    /** Finds a curve by its headers, as often as it stands side by side; without any known header, by the order of SWOF. */
    static List<CurveColumns> find(Sheet sheet, TableCurve curve) {
        List<CurveHeader> headers = headers(sheet);
        if (headers.stream().noneMatch(CurveHeader::isKnown)) {
            int[] numeric = Arrays.stream(sheet.numericColumns())
                    .filter(column -> headers.get(column).content() == Content.UNKNOWN)
                    .toArray();
            int place = switch (curve) {
                case WETTING -> numeric.length > 2 ? 1 : 2;
                case NONWETTING -> 2;
                case CAPILLARY -> numeric.length == 2 ? 1 : 3;
            };
            return place < numeric.length && numeric.length <= 4
                    ? List.of(new CurveColumns(numeric[0], false, numeric[place]))
                    : List.of();
        }
        List<CurveColumns> found = new ArrayList<>();
        for (List<Integer> group : groups(headers)) {
            found.addAll(inGroup(sheet, headers, group, curve));
        }
        return found;
    }

    static List<CurveHeader> headers(Sheet sheet) {
        return IntStream.range(0, sheet.width())
                .mapToObj(column -> CurveHeader.of(sheet.heading(column)))
                .toList();
    }

    /** Each saturation serves the curves on its right, or on its left if the sheet ends with a saturation. */
    private static List<List<Integer>> groups(List<CurveHeader> headers) {
        List<Integer> known = IntStream.range(0, headers.size())
                .filter(column -> headers.get(column).isKnown())
                .boxed()
                .toList();
        boolean leading = headers.get(known.get(0)).content() == Content.SATURATION
                || headers.get(known.get(known.size() - 1)).content() != Content.SATURATION;
        List<List<Integer>> groups = new ArrayList<>(List.of(new ArrayList<>()));
        boolean saturations = false;
        boolean curves = false;
        for (int i = 0; i < known.size(); i++) {
            int column = known.get(i);
            boolean saturation = headers.get(column).content() == Content.SATURATION;
            boolean lastOfAll = saturation && i == known.size() - 1;
            if (saturations && curves && saturation == leading && !lastOfAll) {
                groups.add(new ArrayList<>());
                saturations = false;
                curves = false;
            }
            groups.get(groups.size() - 1).add(column);
            saturations |= saturation;
            curves |= !saturation;
        }
        return groups;
    }

    private static List<CurveColumns> inGroup(
            Sheet sheet, List<CurveHeader> headers, List<Integer> group, TableCurve curve) {
        boolean oilWets = group.stream().anyMatch(column -> headers.get(column).fluid() == Fluid.GAS)
                && group.stream()
                        .noneMatch(column -> headers.get(column).content() != Content.CAPILLARY
                                && headers.get(column).fluid() == Fluid.WETTING);
        List<Integer> wetting = of(headers, group, Content.SATURATION, true, oilWets);
        List<Integer> saturations =
                wetting.isEmpty() ? of(headers, group, Content.SATURATION, false, oilWets) : wetting;
        List<Integer> curves = of(
                headers,
                group,
                curve == TableCurve.CAPILLARY ? Content.CAPILLARY : Content.RELPERM,
                curve != TableCurve.NONWETTING,
                oilWets);
        if (curves.isEmpty()) {
            return List.of();
        }
        if (saturations.isEmpty()) {
            throw sheet.fault(
                    sheet.headerLine(),
                    "found no column for the wetting saturation; give it the header sw; " + sheet.describeHeaders());
        }
        if (saturations.size() > 1) {
            throw ambiguous(sheet, saturations.get(0), saturations.get(1), "the wetting saturation", "sw");
        }
        for (int other : curves) {
            if (headers.get(other).fluid() != headers.get(curves.get(0)).fluid()) {
                throw ambiguous(sheet, curves.get(0), other, curve.meaning, curve.usualHeader);
            }
        }
        return curves.stream()
                .map(column -> new CurveColumns(saturations.get(0), wetting.isEmpty(), column))
                .toList();
    }

    private static List<Integer> of(
            List<CurveHeader> headers, List<Integer> group, Content content, boolean wetting, boolean oilWets) {
        return group.stream()
                .filter(column -> {
                    Fluid fluid = headers.get(column).fluid();
                    return headers.get(column).content() == content
                            && wetting == (fluid == Fluid.WETTING || (oilWets && fluid == Fluid.OIL));
                })
                .toList();
    }

    private static RuntimeException ambiguous(Sheet sheet, int one, int other, String meaning, String header) {
        return sheet.fault(
                sheet.headerLine(),
                "columns " + (one + 1) + " and " + (other + 1) + " could both be " + meaning + "; keep the header "
                        + header + " for one, and rename the other");
    }
}
