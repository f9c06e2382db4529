package org.imbibe.distributed;

import org.imbibe.api.InputException;
import org.imbibe.api.engine.Cluster;
import org.imbibe.api.parallel.Communicator;

/** The processes that {@code mpirun} or {@code srun} started. */
public final class MpiCluster implements Cluster {
    @Override
    public boolean launched() {
        return System.getenv("OMPI_COMM_WORLD_SIZE") != null
                || System.getenv("PMIX_RANK") != null
                || System.getenv("PMI_RANK") != null;
    }

    @Override
    public Communicator join() {
        Mpi.start();
        Communicator world = new MpiCommunicator();
        if (world.size() == 1 && !System.getenv().getOrDefault("PMI_SIZE", "1").equals("1")) {
            throw new InputException("The launcher belongs to another MPI, so each process would run the whole case."
                    + " Use the mpirun of Open MPI (the package openmpi-bin), or srun --mpi=pmix.");
        }
        return world;
    }

    @Override
    public void leave() {
        Mpi.stop();
    }

    @Override
    public void abort(int status) {
        System.out.flush();
        System.err.flush();
        Mpi.check(Mpi.MPI_Abort(Mpi.handle(Binding.WORLD), status));
    }
}
