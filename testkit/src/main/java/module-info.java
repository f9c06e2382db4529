import org.jspecify.annotations.NullMarked;

/** Contracts and architecture rules for plugin authors. */
@NullMarked
module org.imbibe.testkit {
    requires transitive org.imbibe.api;
    requires transitive org.imbibe.physics.twophase;
    requires transitive org.junit.jupiter.api;
    requires com.tngtech.archunit;

    exports org.imbibe.testkit;
}
