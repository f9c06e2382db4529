package org.imbibe.output.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import org.imbibe.api.InputException;
import org.imbibe.api.parallel.Communicator;

/** File work in which all processes wait for each other and fail alike, so that none is left waiting. */
public final class CollectiveIo {
    private CollectiveIo() {}

    /** Work that involves no other process. */
    @FunctionalInterface
    public interface Work {
        void run() throws IOException;
    }

    /** Does the work in the first process only. */
    public static void first(Communicator communicator, Work work) throws IOException {
        each(communicator, communicator.rank() == 0 ? work : () -> {});
    }

    /** Does the work in every process. If any fails, all throw the failure of the lowest rank. */
    public static void each(Communicator communicator, Work work) throws IOException {
        if (communicator.size() == 1) {
            work.run();
            return;
        }
        byte[] fault = {};
        try {
            work.run();
        } catch (IOException | InputException e) {
            fault = ((e instanceof InputException ? "I" : "O") + e.getMessage()).getBytes(UTF_8);
        }
        if (communicator.max(fault.length) == 0) {
            return;
        }
        byte[][] outgoing = new byte[communicator.size()][];
        Arrays.fill(outgoing, fault);
        for (byte[] incoming : communicator.allToAll(outgoing)) {
            if (incoming.length > 0) {
                String message = new String(incoming, 1, incoming.length - 1, UTF_8);
                if (incoming[0] == 'I') {
                    throw new InputException(message);
                }
                throw new IOException(message);
            }
        }
    }

    /** Returns every process's bytes in the first process, and empty arrays elsewhere. */
    public static byte[][] gather(Communicator communicator, byte[] mine) {
        byte[][] outgoing = new byte[communicator.size()][0];
        outgoing[0] = mine;
        return communicator.allToAll(outgoing);
    }

    /** Returns how many numbers each cell has in an array; a process without cells learns it from the others. */
    public static int width(Communicator communicator, double[] values, int cells) {
        return (int) communicator.max(cells == 0 ? 0 : values.length / cells);
    }
}
