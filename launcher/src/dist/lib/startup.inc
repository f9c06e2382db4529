-- The data of startup.properties.
PORO
32*0.2 /
SWOF
0.0 0.00 1.00 0
0.5 0.25 0.25 0
1.0 1.00 0.00 0 /
