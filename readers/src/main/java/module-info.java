import org.jspecify.annotations.NullMarked;

/** Eclipse files and sheets, and the fields and table laws made from them. */
@NullMarked
module org.imbibe.readers {
    requires org.imbibe.api;
    requires org.imbibe.mesh;
    requires org.dhatim.fastexcel.reader;
    requires org.apache.commons.csv;

    exports org.imbibe.readers.sheet to
            org.imbibe.launcher;

    opens org.imbibe.readers.fields to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.readers.grid to
            com.google.guice,
            org.imbibe.launcher;
    opens org.imbibe.readers.table to
            com.google.guice,
            org.imbibe.launcher;

    provides org.imbibe.api.Field with
            org.imbibe.readers.fields.FileField,
            org.imbibe.readers.fields.LognormalField,
            org.imbibe.readers.fields.PoreMultiplierField,
            org.imbibe.readers.fields.ScheduleField;
    provides org.imbibe.api.engine.DeckTranslator with
            org.imbibe.readers.deck.EclipseDeckTranslator;
    provides org.imbibe.api.law.CapillaryPressure with
            org.imbibe.readers.table.TableCapillary;
    provides org.imbibe.api.law.RelativePermeability with
            org.imbibe.readers.table.TableRelperm;
    provides org.imbibe.mesh.MeshSource with
            org.imbibe.readers.grid.CornerPointMesh;
}
