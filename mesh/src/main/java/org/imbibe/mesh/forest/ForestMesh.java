package org.imbibe.mesh.forest;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.imbibe.api.LogicalGrid;
import org.imbibe.api.output.Shape;
import org.imbibe.api.parallel.Halo;
import org.imbibe.api.parallel.Workers;
import org.imbibe.mesh.Faces;
import org.imbibe.mesh.Mesh;
import org.imbibe.mesh.Nodes;
import org.imbibe.mesh.geometry.CellGeometry;
import org.imbibe.mesh.geometry.PointLocator;
import org.jspecify.annotations.Nullable;

/** A forest with its numbering and geometry. */
final class ForestMesh implements Mesh {
    private final Forest forest;
    private final Workers workers;
    private final int dimension;
    private final double thickness;
    private final boolean cartesian;
    private final Shape largestShape;
    private final int stride;
    private final int splitAxes;
    private final Nodes linear;
    private final int[] cellVertices;
    private final double[] coordinates;
    private final double[] centres;
    private final double[] volumes;
    private final Faces faces;
    private final byte[] rootFaces;
    private final int levels;
    /** Kept only by a mesh that adaptation made or was tried on. */
    private volatile @Nullable ForestTopology topology;

    private volatile @Nullable Nodes quadratic;
    private volatile @Nullable PointLocator locator;

    /** Builds the mesh. All processes call this together. */
    ForestMesh(Forest forest, double thickness, Workers workers) {
        this(new ForestTopology(forest), false, thickness, workers);
    }

    private ForestMesh(ForestTopology touching, boolean adapting, double thickness, Workers workers) {
        forest = touching.forest;
        topology = adapting ? touching : null;
        this.workers = workers;
        dimension = forest.coarse.dimension();
        this.thickness = dimension == 2 ? thickness : 1;
        cartesian = forest.coarse.cells().isPresent();
        largestShape = forest.coarse.largestShape();
        stride = largestShape.vertices();
        splitAxes = forest.coarse.reference().splitAxes;
        FaceNeighbours neighbours = new FaceNeighbours(touching.hierarchy, workers);
        FaceTable table = FaceFinder.find(touching, neighbours, this.thickness, workers);
        NodeNumbering numbering = new NodeNumbering(touching, neighbours, 1);
        linear = numbering.nodes();
        cellVertices = linear.ofCells();
        coordinates = numbering.coordinates();
        int cells = forest.halo.size();
        centres = new double[3 * cells];
        volumes = new double[cells];
        workers.split(cells, 2048, cartesian ? this::measureBricks : this::measureCells);
        int finest = 0;
        for (int cell = 0; cell < cells; cell++) {
            finest = Math.max(finest, forest.level(cell));
        }
        levels = finest + 1;
        rootFaces = table.rootFaces();
        faces = cartesian ? new BrickFaces(table, this) : table;
    }

    private void measureBricks(int from, int to, int worker) {
        int[] counts = forest.coarse.cells().orElseThrow();
        double rootVolume = thickness;
        for (int axis = 0; axis < dimension; axis++) {
            rootVolume *= (forest.coarse.high(axis) - forest.coarse.low(axis)) / counts[axis];
        }
        for (int cell = from; cell < to; cell++) {
            int low = 3 * cellVertices[stride * cell];
            int high = 3 * cellVertices[stride * cell + stride - 1];
            for (int axis = 0; axis < 3; axis++) {
                centres[3 * cell + axis] = 0.5 * (coordinates[low + axis] + coordinates[high + axis]);
            }
            volumes[cell] = rootVolume / (1L << splitAxes * forest.level(cell));
        }
    }

    private void measureCells(int from, int to, int worker) {
        CellGeometry map = new CellGeometry();
        for (int cell = from; cell < to; cell++) {
            map.select(shape(cell), cellVertices, stride * cell, coordinates);
            volumes[cell] = thickness * map.measure(centres, 3 * cell);
        }
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public int cells() {
        return forest.own.count();
    }

    @Override
    public int vertices() {
        return linear.count();
    }

    @Override
    public Shape shape(int cell) {
        return cartesian || cellVertices[stride * cell + stride - 1] >= 0 ? largestShape : Shape.TRIANGLE;
    }

    @Override
    public int vertex(int cell, int corner) {
        return cellVertices[stride * cell + corner];
    }

    @Override
    public double coordinate(int vertex, int axis) {
        return axis < dimension ? coordinates[3 * vertex + axis] : forest.coarse.plane();
    }

    @Override
    public double centre(int cell, int axis) {
        return centres[3 * cell + axis];
    }

    @Override
    public double volume(int cell) {
        return volumes[cell];
    }

    @Override
    public int level(int cell) {
        return forest.level(cell);
    }

    @Override
    public Halo halo() {
        return forest.halo;
    }

    @Override
    public Workers workers() {
        return workers;
    }

    @Override
    public double thickness() {
        return thickness;
    }

    @Override
    public int cornersPerCell() {
        return stride;
    }

    @Override
    public int[] cellVertices() {
        return cellVertices;
    }

    @Override
    public double[] coordinates() {
        return coordinates;
    }

    @Override
    public double[] centres() {
        return centres;
    }

    @Override
    public double[] volumes() {
        return volumes;
    }

    @Override
    public double diameter(int cell) {
        if (cartesian) {
            return Math.sqrt(squaredDistance(cell, 0, (1 << splitAxes) - 1));
        }
        double greatest = 0;
        for (int corner = shape(cell).vertices() - 1; corner > 0; corner--) {
            for (int other = 0; other < corner; other++) {
                greatest = Math.max(greatest, squaredDistance(cell, corner, other));
            }
        }
        return Math.sqrt(greatest);
    }

    private double squaredDistance(int cell, int corner, int other) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double difference = coordinate(vertex(cell, corner), axis) - coordinate(vertex(cell, other), axis);
            sum += difference * difference;
        }
        return sum;
    }

    @Override
    public int congruenceClass(int cell) {
        return cartesian ? forest.level(cell) : -1;
    }

    @Override
    public int congruenceClasses() {
        return cartesian ? levels : 0;
    }

    @Override
    public double edge(int congruenceClass, int axis) {
        int count = forest.coarse.cells().orElseThrow()[axis];
        return Math.scalb(
                (forest.coarse.high(axis) - forest.coarse.low(axis)) / count, axis < splitAxes ? -congruenceClass : 0);
    }

    @Override
    public boolean cartesian() {
        return cartesian;
    }

    @Override
    public int children() {
        return 1 << splitAxes;
    }

    @Override
    public boolean regular() {
        return forest.coarse.regular();
    }

    @Override
    public boolean pinched(int cell) {
        return !cartesian && forest.coarse.pinched().get(forest.tree(cell));
    }

    @Override
    public Optional<LogicalGrid> logicalGrid() {
        return forest.coarse.logicalGrid();
    }

    @Override
    public int logicalIndex(int cell) {
        return forest.coarse.logicalIndex(forest.tree(cell));
    }

    @Override
    public Map<String, String> unusableNames() {
        return forest.coarse.unusableNames();
    }

    @Override
    public Faces faces() {
        return faces;
    }

    @Override
    public Nodes nodes(int degree) {
        if (degree == 1) {
            return linear;
        }
        if (degree != 2) {
            throw new IllegalArgumentException("the degree is 1 or 2, not " + degree);
        }
        Nodes nodes = quadratic;
        if (nodes == null) {
            ForestTopology touching = topology();
            nodes = new NodeNumbering(touching, new FaceNeighbours(touching.hierarchy, Workers.SERIAL), 2).nodes();
            quadratic = nodes;
        }
        return nodes;
    }

    @Override
    public List<String> groupNames() {
        return forest.coarse.groupNames();
    }

    @Override
    public boolean inGroup(int cell, int group) {
        return forest.coarse.inGroup(forest.tree(cell), group);
    }

    @Override
    public List<String> boundaryNames() {
        return forest.coarse.boundaryNames();
    }

    @Override
    public boolean onBoundary(int face, int boundary) {
        int rootFace = face < faces.interior() ? -1 : rootFaces[face - faces.interior()];
        return rootFace >= 0 && forest.coarse.onBoundary(forest.tree(faces.inner()[face]), rootFace, boundary);
    }

    @Override
    public int locate(double x, double y, double z, double[] reference) {
        PointLocator known = locator;
        if (known == null) {
            known = new PointLocator(largestShape, cells(), cellVertices, coordinates);
            locator = known;
        }
        return known.locate(new double[] {x, y, z}, reference);
    }

    @Override
    public Change without(boolean[] removed) {
        Leaves kept = forest.own.without(removed);
        boolean changed = forest.communicator.max(cells() - kept.count()) > 0;
        return changeTo(changed ? forest.with(kept) : forest, false);
    }

    @Override
    public Change adapt(int[] level, Mergeable mergeable) {
        ForestTopology touching = topology();
        topology = touching;
        return changeTo(ForestAdaptation.run(touching, level, mergeable), true);
    }

    private ForestTopology topology() {
        ForestTopology kept = topology;
        return kept != null ? kept : new ForestTopology(forest);
    }

    private Change changeTo(Forest next, boolean adapting) {
        return new RefinementMap(
                forest.own,
                next.own,
                next == forest ? this : new ForestMesh(new ForestTopology(next), adapting, thickness, workers));
    }

    @Override
    public long[] leaves() {
        return forest.own.pairs();
    }

    @Override
    public Migration rebalance() {
        CurvePartition partition = new CurvePartition(forest);
        return partition.migration(
                partition.moves() ? new ForestMesh(forest.with(partition.leaves()), thickness, workers) : this);
    }
}
