// A block of 2 x 1 x 1 m, of tetrahedra, or with -setnumber bricks 1 of hexahedra.
// gmsh -3 -format msh22|msh41 [-bin] block.geo
DefineConstant[bricks = 0];
Point(1) = {0, 0, 0, 0.9}; Point(2) = {2, 0, 0, 0.9}; Point(3) = {2, 1, 0, 0.9}; Point(4) = {0, 1, 0, 0.9};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
If (bricks)
  Recombine Surface{1};
  block[] = Extrude {0, 0, 1} { Surface{1}; Layers{2}; Recombine; };
Else
  block[] = Extrude {0, 0, 1} { Surface{1}; };
EndIf
Physical Volume("sand") = {block[1]};
Physical Surface("inlet") = {block[5]};
