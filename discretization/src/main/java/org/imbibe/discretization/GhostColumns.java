package org.imbibe.discretization;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.imbibe.api.parallel.Communicator;
import org.imbibe.api.parallel.Halo;

/** The columns of a process's matrices. Delivers what was assembled in other processes' rows, adding ghosts for it. */
final class GhostColumns {
    /** The column that stands for the right-hand side in a delivery. */
    static final int RIGHT = -1;

    private static final int ENTRY_BYTES = 3 * Integer.BYTES + Double.BYTES;

    private final Communicator communicator;
    private final int owned;
    /** The owner of each ghost in the high half, and its number there in the low. */
    private final List<Long> ghosts = new ArrayList<>();

    private final Map<Long, Integer> places = new HashMap<>();

    GhostColumns(EgSpace space) {
        communicator = space.mesh().halo().communicator();
        owned = space.owned();
        if (communicator.size() > 1) {
            int[] owners = space.owners();
            for (int ghost = owned; ghost < space.size(); ghost++) {
                column(name(owners[2 * ghost], owners[2 * ghost + 1]));
            }
        }
    }

    /** Makes the numbering as it now stands. All processes call this together. */
    Halo halo() {
        int[] ranks = new int[ghosts.size()];
        int[] numbers = new int[ghosts.size()];
        for (int k = 0; k < ranks.length; k++) {
            ranks[k] = rank(ghosts.get(k));
            numbers[k] = ghosts.get(k).intValue();
        }
        return new Halo(communicator, owned, ranks, numbers);
    }

    /** Sends the entries that {@code source} gives for ghost rows to their owners, where {@code target} gets them. */
    void deliver(Consumer<GrowingMatrix.Entries> source, GrowingMatrix.Entries target) {
        if (communicator.size() == 1) {
            return;
        }
        ByteArrayOutputStream[] parcels = new ByteArrayOutputStream[communicator.size()];
        Arrays.setAll(parcels, rank -> new ByteArrayOutputStream());
        ByteBuffer entry = ByteBuffer.allocate(ENTRY_BYTES);
        source.accept((row, column, value) -> {
            Long home = ghosts.get(row - owned);
            long name = column == RIGHT
                    ? RIGHT
                    : column < owned ? name(communicator.rank(), column) : ghosts.get(column - owned);
            parcels[rank(home)].writeBytes(entry.clear()
                    .putInt(home.intValue())
                    .putLong(name)
                    .putDouble(value)
                    .array());
        });
        byte[][] outgoing =
                Arrays.stream(parcels).map(ByteArrayOutputStream::toByteArray).toArray(byte[][]::new);
        for (byte[] parcel : communicator.allToAll(outgoing)) {
            for (ByteBuffer entries = ByteBuffer.wrap(parcel); entries.hasRemaining(); ) {
                int row = entries.getInt();
                long name = entries.getLong();
                target.add(row, name == RIGHT ? RIGHT : column(name), entries.getDouble());
            }
        }
    }

    private int column(long name) {
        if (rank(name) == communicator.rank()) {
            return (int) name;
        }
        Integer place = places.get(name);
        if (place == null) {
            place = owned + ghosts.size();
            places.put(name, place);
            ghosts.add(name);
        }
        return place;
    }

    private static long name(int rank, int number) {
        return (long) rank << Integer.SIZE | number;
    }

    private static int rank(long name) {
        return (int) (name >> Integer.SIZE);
    }
}
