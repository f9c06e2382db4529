package org.imbibe.readers.eclipse;

import java.util.Set;

/** How the data of a keyword end. The text alone does not tell, since a record may begin with a keyword's name. */
enum Syntax {
    /** No data. */
    FLAG,
    /** Records that begin with numbers. */
    NUMBERS,
    /** One record, which may hold any words. */
    WORDS,
    /** Records that may begin with any word, up to an empty one. */
    RECORDS,
    /** A keyword that is not listed here, or a title. */
    UNKNOWN;

    static final Set<String> SECTIONS = names("RUNSPEC GRID EDIT PROPS REGIONS SOLUTION SUMMARY SCHEDULE");

    private static final Set<String> FLAGS = names("""
            METRIC FIELD LAB PVT-M OIL WATER GAS DISGAS VAPOIL VAPWAT DISGASW CO2STORE H2STORE SOLVENT POLYMER BRINE
            THERMAL ECHO NOECHO INIT END ENDINC ENDBOX ENDFIN ENDSKIP SKIP300 UNIFIN UNIFOUT FMTIN FMTOUT MULTIN MULTOUT
            NEWTRAN OLDTRAN NONNC NOGRAV NOSIM IMPES IMPLICIT NOGGF NOWARN WARN FILLEPS DUALPORO DUALPERM RADIAL CART
            RUNSUM SEPARATE EXCEL NARROW ALL GMWSET RPTONLY RPTONLYO RPTRUNSP SKIPREST ENDACTIO NOINSPEC NORSSPEC BLACKOIL
            """);
    private static final Set<String> NUMERIC = names("""
            DIMENS SPECGRID BOX COORD ZCORN DXV DYV DZV DEPTHZ MAPAXES TABDIMS EQLDIMS REGDIMS WELLDIMS FAULTDIM START
            MINPV MINPORV PINCH DENSITY GRAVITY PVTW PVCDO PVDO PVDG PVTO PVTG ROCK ROCKTAB EQUIL TSTEP TIME DATES TUNING
            EHYSTR NNC EDITNNC MULTREGT MULTREGP THPRES ENPTVD ENKRVD
            """);
    private static final Set<String> ONE_RECORD = names("""
            INCLUDE IMPORT GDFILE RESTART GRIDUNIT MAPUNITS FILEUNIT GDORIENT GRIDOPTS ENDSCALE SCALECRS SATOPTS EQLOPTS
            ROCKOPTS ROCKCOMP JFUNC CARFIN RADFIN RADFIN4 REFINE WHISTCTL OUTSOL SAVE
            """);
    private static final Set<String> LISTS = names("""
            PATHS FAULTS MULTFLT THPRESFT WELSPECS WELSPECL COMPDAT COMPDATL COMPORD COMPLUMP WCONPROD WCONINJE WCONHIST
            WCONINJH WELOPEN WELTARG WELCNTL WPIMULT WEFAC WECON WTEST WLIST WRFT WRFTPLT GRUPTREE GCONPROD GCONINJE GECON
            """);

    static Set<String> names(String text) {
        return Set.of(text.strip().split("\\s+"));
    }

    static Syntax of(String name, String section) {
        if (SECTIONS.contains(name) || FLAGS.contains(name) || name.equals("TITLE")) {
            return FLAG;
        }
        if (NUMERIC.contains(name) || ArrayNames.isKnown(name) || KeywordTables.isTable(name)) {
            return NUMBERS;
        }
        if (ONE_RECORD.contains(name) || name.startsWith("RPT")) {
            return WORDS;
        }
        if (LISTS.contains(name) || ArrayEdit.KEYWORDS.contains(name)) {
            return RECORDS;
        }
        // The vectors of wells and groups take a list of names, among which FIELD may stand.
        return section.equals("SUMMARY") && (name.startsWith("W") || name.startsWith("G")) ? WORDS : UNKNOWN;
    }
}
