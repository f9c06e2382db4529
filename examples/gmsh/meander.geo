// A map of a winding body of sand, with a lens of silt in the stream and a gravel bar along one bank. Lengths are in m.
// Remake the mesh with: gmsh -2 meander.geo
h = 7;

Point(1) = {0, 0, 0, h};     Point(2) = {40, 2, 0, h};    Point(3) = {85, 22, 0, h};
Point(4) = {130, 20, 0, h};  Point(5) = {165, 4, 0, h};   Point(6) = {200, 0, 0, h};
Point(7) = {200, 40, 0, h};  Point(8) = {165, 50, 0, h};  Point(9) = {130, 72, 0, h};
Point(10) = {85, 76, 0, h};  Point(11) = {40, 52, 0, h};  Point(12) = {0, 40, 0, h};
Spline(1) = {1, 2, 3};  Spline(2) = {3, 4, 5};  Spline(3) = {5, 6};
Line(4) = {6, 7};       Spline(5) = {7:12};     Line(6) = {12, 1};

// The inner edge of the gravel bar.
Point(13) = {128, 36, 0, h};
Spline(7) = {3, 13, 5};

// The lens.
Point(14) = {52, 30, 0, h};  Point(15) = {76, 36, 0, h};  Point(16) = {92, 56, 0, h};  Point(17) = {68, 50, 0, h};
Spline(8) = {14:17, 14};

Curve Loop(1) = {1, 7, 3, 4, 5, 6};
Curve Loop(2) = {8};
Curve Loop(3) = {2, -7};
Plane Surface(1) = {1, 2};
Plane Surface(2) = {2};
Plane Surface(3) = {3};

// The sand has quadrilaterals, and the rest triangles.
Recombine Surface{1};

// The case refers to these names.
Physical Surface("sand") = {1};
Physical Surface("silt") = {2};
Physical Surface("gravel") = {3};
Physical Curve("upstream") = {6};
Physical Curve("downstream") = {4};
