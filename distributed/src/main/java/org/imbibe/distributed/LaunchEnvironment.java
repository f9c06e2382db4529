package org.imbibe.distributed;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.imbibe.api.InputException;

/** What a parallel launcher has told this process through its environment variables. */
record LaunchEnvironment(Map<String, String> variables) {
    /** Slurm gives its batch, external and interactive steps numbers above this. */
    private static final long LAST_STEP = 0xFFFFFFF0L;

    static LaunchEnvironment ofProcess() {
        return new LaunchEnvironment(System.getenv());
    }

    /**
     * Returns how many processes were started together, or 0 if no launcher says. Under mpirun in a Slurm job, Slurm's
     * variables describe the daemons of mpirun; in a batch script, the job and not the command.
     */
    long size() {
        for (String variable : List.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS")) {
            if (number(variable) > 0) {
                return number(variable);
            }
        }
        long step = Math.max(number("SLURM_STEP_ID"), number("SLURM_STEPID"));
        boolean inStep = step >= 0 && step <= LAST_STEP || number("SLURM_PROCID") > 0;
        return inStep ? Math.max(0, number("SLURM_NTASKS")) : 0;
    }

    /** Returns whether this process may be one of several that run a case together. */
    boolean several() {
        return !"off".equalsIgnoreCase(variables.get("IMBIBE_MPI")) && (size() > 1 || size() == 0 && offersMpi());
    }

    /** Returns the variables by which MPI would reach a launcher. */
    List<String> launcherVariables() {
        String pattern = offersMpi() ? "(OMPI|PMIX?|PRTE|SLURM)_.*" : "SLURM_.*";
        return variables.keySet().stream().filter(name -> name.matches(pattern)).toList();
    }

    /** Refuses a launcher that gives its processes no way to find each other. */
    void requireMpi() {
        if (!offersMpi()) {
            throw new InputException("srun started " + size() + " tasks without MPI, so each would run the whole case."
                    + " Use srun --mpi=pmix, or mpirun. For tasks that run different cases, set IMBIBE_MPI=off.");
        }
    }

    /** Refuses a world that is not the set of processes that the launcher started. */
    void requireWorld(int worldSize, String library) {
        long least = Math.max(number("PMIX_RANK"), number("PMI_RANK")) + 1;
        if (size() > 0 ? size() != worldSize : least > worldSize) {
            throw new InputException("The launcher started " + (size() > 0 ? size() : "at least " + least)
                    + " processes, but MPI joined " + worldSize + ", so each would run the whole case. The launcher"
                    + " does not belong to the library " + library + ". Use that library's mpirun, or set"
                    + " IMBIBE_MPI_LIBRARY to the libmpi of this launcher's Open MPI.");
        }
    }

    private boolean offersMpi() {
        return Stream.of("OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "PMI_SIZE")
                .anyMatch(variables::containsKey);
    }

    private long number(String variable) {
        String text = variables.getOrDefault(variable, "").strip();
        return text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
    }
}
