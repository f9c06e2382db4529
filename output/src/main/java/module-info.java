import org.jspecify.annotations.NullMarked;

/** Result files, the report and checkpoints. */
@NullMarked
module org.imbibe.output {
    requires com.fasterxml.jackson.core;
    requires org.imbibe.api;
    requires uplot;

    opens org.imbibe.output.checkpoint to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.output.eclipse to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.output.report to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.output.tables to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.output.vtk to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.engine.CheckpointStore with
            org.imbibe.output.checkpoint.CheckpointFile;
    provides org.imbibe.api.output.OutputFormat with
            org.imbibe.output.tables.SummaryFormat,
            org.imbibe.output.tables.HistoryFormat,
            org.imbibe.output.tables.CsvFormat,
            org.imbibe.output.vtk.VtuFormat,
            org.imbibe.output.eclipse.SmspecFormat,
            org.imbibe.output.report.HtmlFormat,
            org.imbibe.output.report.OverviewFormat;
    provides org.imbibe.api.engine.FitReport with
            org.imbibe.output.report.FitPage;
    provides org.imbibe.api.engine.SweepReport with
            org.imbibe.output.report.SweepPage;
}
