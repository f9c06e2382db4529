package org.imbibe.distributed;

import org.imbibe.api.engine.Cluster;
import org.imbibe.api.parallel.Communicator;

/** The processes that {@code mpirun} or {@code srun} started. */
public final class MpiCluster implements Cluster {
    private final LaunchEnvironment environment = LaunchEnvironment.ofProcess();

    @Override
    public boolean launched() {
        return environment.several();
    }

    @Override
    public Communicator join() {
        environment.requireMpi();
        Mpi.start();
        Communicator world = new MpiCommunicator();
        environment.requireWorld(world.size(), Mpi.library());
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
        Mpi.check(Mpi.MPI_Abort(Mpi.handle(SharedLibrary.WORLD), status));
    }
}
