import org.jspecify.annotations.NullMarked;

/** Relative permeability and capillary pressure. */
@NullMarked
module org.imbibe.laws {
    requires org.imbibe.api;

    opens org.imbibe.laws to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.law.CapillaryPressure with
            org.imbibe.laws.BrooksCoreyCapillary,
            org.imbibe.laws.DynamicCapillary,
            org.imbibe.laws.FormulaCapillary,
            org.imbibe.laws.JFunctionCapillary,
            org.imbibe.laws.KilloughCapillary,
            org.imbibe.laws.LetCapillary,
            org.imbibe.laws.LeverettCapillary,
            org.imbibe.laws.LogarithmicCapillary,
            org.imbibe.laws.NoCapillary,
            org.imbibe.laws.ScaledCapillary,
            org.imbibe.laws.SkjaevelandCapillary,
            org.imbibe.laws.VanGenuchtenCapillary;
    provides org.imbibe.api.law.Pvt with
            org.imbibe.laws.SlightlyCompressiblePvt,
            org.imbibe.laws.TablePvt;
    provides org.imbibe.api.law.RelativePermeability with
            org.imbibe.laws.BrooksCoreyRelperm,
            org.imbibe.laws.CapillaryNumberRelperm,
            org.imbibe.laws.CarlsonRelperm,
            org.imbibe.laws.CoreyRelperm,
            org.imbibe.laws.FoamRelperm,
            org.imbibe.laws.FormulaRelperm,
            org.imbibe.laws.KilloughRelperm,
            org.imbibe.laws.LetRelperm,
            org.imbibe.laws.ScaledRelperm,
            org.imbibe.laws.VanGenuchtenRelperm;
}
