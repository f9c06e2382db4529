// Two unit squares: triangles on the left, and quadrilaterals that run clockwise on the right.
// gmsh -2 -format msh22|msh41 [-bin] [-part 3] [-save_parametric] mixed.geo
Point(1) = {0, 0, 0, 0.5}; Point(2) = {1, 0, 0, 0.5}; Point(3) = {2, 0, 0, 0.5};
Point(4) = {2, 1, 0, 0.5}; Point(5) = {1, 1, 0, 0.5}; Point(6) = {0, 1, 0, 0.5};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {7, -4, -3, -2}; Plane Surface(2) = {2};
Recombine Surface{2};
Physical Surface("sand") = {1};
Physical Surface("grès fin") = {2};
Physical Surface(30) = {1, 2};
Physical Curve("inlet") = {-6};
Physical Curve("seam") = {7};
Physical Curve(40) = {1, 2, 6};
Physical Point("corner") = {1};
