package org.imbibe.readers.deck;

import static java.util.Map.entry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.imbibe.readers.eclipse.ArrayNames;
import org.imbibe.readers.eclipse.CellArrays;
import org.imbibe.readers.eclipse.Deck;
import org.imbibe.readers.eclipse.Keyword;

/** Sorts every keyword of a deck: it is used, or known to change no result, or refused by name. */
final class KeywordSupport {
    private static final Set<String> ANYWHERE = names("""
            RUNSPEC GRID EDIT PROPS REGIONS SOLUTION SUMMARY SCHEDULE INCLUDE PATHS END SKIP300 ENDSKIP FILEUNIT
            """);
    private static final Set<String> ARRAY_EDITS = names("""
            BOX ENDBOX EQUALS COPY MULTIPLY ADD MINVALUE MAXVALUE OPERATE OPERATER EQUALREG COPYREG MULTIREG ADDREG COPYBOX
            """);
    private static final Map<String, Set<String>> USED = Map.of(
            "RUNSPEC",
            names(
                    "DIMENS OIL WATER GAS METRIC FIELD LAB PVT-M START TABDIMS ENDSCALE SATOPTS GRIDOPTS EQLOPTS NOGRAV NONNC"),
            "GRID",
            names("""
                    SPECGRID COORD ZCORN DXV DYV DZV GRIDUNIT MINPV MINPORV PINCH FAULTS MULTFLT JFUNC NEWTRAN OLDTRAN NONNC
                    COORDSYS DEPTHZ MULTREGP MULTREGT
                    """),
            "EDIT",
            names("MULTFLT MULTREGP MULTREGT"),
            "PROPS",
            names("""
                    SWOF SGOF SLGOF SWFN SGFN SOF2 SOF3 SGWFN GSF WSF PVTW PVCDO PVDO PVDG DENSITY GRAVITY ROCK ROCKOPTS
                    SCALECRS EHYSTR
                    """),
            "SOLUTION",
            names("EQUIL"),
            "SCHEDULE",
            names("""
                    DATES TSTEP TIME WELSPECS COMPDAT COMPORD COMPLUMP WCONPROD WCONINJE WCONHIST WCONINJH WHISTCTL WELOPEN
                    WELTARG WTMULT WELCNTL WPIMULT WEFAC WLIST WECON GEFAC
                    """));
    private static final Set<String> USED_ARRAYS = names("""
            DX DY DZ TOPS ACTNUM PORO NTG PERMX PERMY PERMZ MULTPV MULTX MULTY MULTZ MULTX- MULTY- MULTZ- MULTNUM FLUXNUM
            OPERNUM SATNUM IMBNUM PVTNUM EQLNUM ROCKNUM SWATINIT PRESSURE SWAT SGAS PORV TRANX TRANY TRANZ MINPVV
            """);

    /** Sizes of arrays, reports, files, maps, another program's solver, and data that only refused keywords use. */
    private static final Set<String> HARMLESS = names("""
            TITLE ECHO NOECHO MESSAGES WARN NOWARN DEBUG EXTRAPMS COLUMNS OPTIONS MEMORY BLACKOIL CART IMPLICIT IMPES CPR
            NSTACK NUPCOL NUMRES PARALLEL MSGFILE NOINSPEC NORSSPEC NOMONITO MONITOR NOHMD NOSIM UNIFIN UNIFOUT UNIFOUTS
            FMTIN FMTOUT MULTIN MULTOUT MULTSAVE SAVE INIT GRIDFILE NOGGF MAPAXES MAPUNITS GDORIENT FILLEPS OUTSOL
            EQLDIMS REGDIMS WELLDIMS FAULTDIM AQUDIMS VFPPDIMS VFPIDIMS WSEGDIMS PIMTDIMS SMRYDIMS UDQDIMS UDADIMS UDQPARAM
            UDTDIMS ACTDIMS ACTPARAM LGR ENDFIN DATUM DATUMR TUNING TUNINGDP TUNINGH NEXTSTEP NEXT ZIPPY2 WSEGITER SUMTHIN
            SKIPREST WRFT WRFTPLT WPAVE WWPAVE WPAVEDEP WTEST GRUPTREE VFPPROD VFPINJ VFPCHK WVFPEXP WGRUPCON GUIDERAT
            STONE STONE1 STONE2 STONE1EX RTEMP RTEMPA RTEMPVD TEMPI TEMPVD STCOND DRSDT DRVDT RSVD RVVD PBVD PDVD
            RS RV PBUB PDEW PINCHNUM ENDNUM MISCNUM PETOPTS BIGMODEL INSPEC RSSPEC UNIFSAVE FMTSAVE NOWARNEP
            RUNSUM SEPARATE EXCEL NARROW DATUMRX DEBUG3 EPSDEBUG EPSDBGS HMDIMS SCDPDIMS NOCASC DIMPES DIMPLICT
            TUNINGL TUNINGS TIGHTEN TIGHTENP CVCRIT TSCRIT WLIMTOL VFPTABL NETBALAN
            """);

    private static final Set<String> TRACERS = names("TRACERS TRACER TRACITVD TRACTVD WTRACER");

    private static final Map<String, String> REASONS = Map.ofEntries(
            entry("DISGAS|VAPOIL|VAPWAT|DISGASW|PVTO|PVTG|PVTGW|PVCO|RSCONSTT?", "the phases do not mix"),
            entry("CO2STORE|H2STORE|COMPS", "fluids come from PVTW, PVCDO, PVDO and PVDG"),
            entry("AQ.*", "there are no aquifers"),
            entry("GCON.*|GECON|GSAT.*|GPMAINT|GRUPNET|NETWORK", "there are no group controls"),
            entry("CARFIN|RADFIN4?|REFINE|AMALGAM|WELSPECL|COMPDATL", "there are no local grids"),
            entry("WELSEGS|COMPSEGS|WSEG.*", "wells have no segments"),
            entry("ACTION.*|ENDACTIO|UDQ|PYACTION|PYINPUT", "a schedule cannot depend on results"),
            entry("IMPORT|GDFILE|RESTART", "binary files are not read; export their data as text"));

    private KeywordSupport() {}

    private static Set<String> names(String text) {
        return Set.of(text.strip().split("\\s+"));
    }

    static void check(Deck deck, CaseDraft draft) {
        deck.unread().forEach(include -> draft.refuse(include.message()));
        if (!deck.has("RUNSPEC")) {
            draft.refuse(deck.file().path() + ": this is no whole deck, since it has no RUNSPEC");
            return;
        }
        Map<String, String> refused = new LinkedHashMap<>();
        boolean recordsMayFollow = false;
        for (Keyword keyword : deck.keywords()) {
            String fault = fault(keyword);
            // The records of a keyword that is not known may look like keywords.
            if (!fault.isEmpty() && !(recordsMayFollow && keyword.mayBeRecord())) {
                refused.putIfAbsent(keyword.label(), keyword.place() + ": " + fault);
            }
            recordsMayFollow = !fault.isEmpty() || keyword.name().equals("PETOPTS");
        }
        draft.attempt(() -> CellArrays.edited(deck).forEach((array, place) -> {
            if (!isUsedArray(array) && !isHarmless(array)) {
                refused.putIfAbsent(array, place + ": " + unsupported(array));
            }
        }));
        refused.values().forEach(draft::refuse);
        deck.keywords().stream()
                .filter(keyword -> keyword.name().equals("TRACER"))
                .findFirst()
                .ifPresent(keyword ->
                        draft.note(keyword.place(), "tracers are not followed; they change no other result"));
    }

    private static String fault(Keyword keyword) {
        String name = keyword.name();
        String section = keyword.section();
        if (section.equals("SUMMARY") || ANYWHERE.contains(name) || isHarmless(name) || keyword.isBlank()) {
            return "";
        }
        if (name.isEmpty()) {
            return "expected a keyword, found " + keyword.label() + "; start a comment with --";
        }
        if (USED.getOrDefault(section, Set.of()).contains(name)) {
            return "";
        }
        if (ARRAY_EDITS.contains(name) || isUsedArray(name)) {
            boolean fits = !List.of("", "RUNSPEC", "SCHEDULE").contains(section);
            return fits ? "" : misplaced(name, section);
        }
        return USED.values().stream().anyMatch(used -> used.contains(name))
                ? misplaced(name, section)
                : unsupported(name);
    }

    private static String misplaced(String name, String section) {
        return name + " is not supported " + (section.isEmpty() ? "before RUNSPEC" : "in the " + section + " section");
    }

    private static String unsupported(String name) {
        return name + " is not supported"
                + REASONS.entrySet().stream()
                        .filter(reason -> name.matches(reason.getKey()))
                        .map(reason -> ": " + reason.getValue())
                        .findFirst()
                        .orElse("");
    }

    /** End points that depend on the direction of flow, or move the capillary curve alone, are not among them. */
    static boolean isUsedArray(String name) {
        return USED_ARRAYS.contains(name) || (ArrayNames.isEndPoint(name) && !name.matches(".*([XYZ]-?|LPC)"));
    }

    private static boolean isHarmless(String name) {
        return HARMLESS.contains(name) || TRACERS.contains(name) || name.matches("(RPT|FIP|TBLK|TVDP).*");
    }
}
