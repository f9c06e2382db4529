package org.imbibe.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LaunchEnvironmentTest {
    private static LaunchEnvironment of(String assignments) {
        return new LaunchEnvironment(Arrays.stream(assignments.split(" "))
                .map(assignment -> assignment.split("="))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    @ParameterizedTest
    @CsvSource({
        "HOME=/, false",
        "OMPI_COMM_WORLD_SIZE=1 PMIX_RANK=0, false",
        "OMPI_COMM_WORLD_SIZE=1 SLURM_STEP_NUM_TASKS=4, false",
        "OMPI_COMM_WORLD_SIZE=2, true",
        "PMIX_RANK=0, true",
        "SLURM_NTASKS=8 SLURM_PROCID=0, false",
        "SLURM_NTASKS=8 SLURM_PROCID=0 SLURM_STEP_ID=4294967290, false",
        "SLURM_NTASKS=8 SLURM_PROCID=0 SLURM_STEP_ID=0, true",
        "SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0, false",
        "SLURM_STEP_NUM_TASKS=8, true",
        "SLURM_STEP_NUM_TASKS=8 IMBIBE_MPI=off, false"
    })
    void onlySeveralTasksNeedMpi(String variables, boolean several) {
        assertThat(of(variables).several()).isEqualTo(several);
    }

    @Test
    void plainSrunIsRefused() {
        assertThatThrownBy(of("SLURM_STEP_NUM_TASKS=8")::requireMpi).hasMessageContainingAll("8 tasks", "--mpi=pmix");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"OMPI_COMM_WORLD_SIZE=4", "PMI_SIZE=4", "SLURM_STEP_NUM_TASKS=4 PMIX_RANK=0", "PMIX_RANK=3"})
    void loneCopiesAreRefused(String variables) {
        of(variables).requireWorld(4, "libmpi.so");
        assertThatThrownBy(() -> of(variables).requireWorld(1, "libmpi.so"))
                .hasMessageContainingAll("4 processes", "joined 1", "libmpi.so");
    }
}
