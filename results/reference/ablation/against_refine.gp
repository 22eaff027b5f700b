# Restyle freely, then run: gnuplot against_refine.gp
set encoding utf8
data = 'against_refine.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 1140,649 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 1140,649 noenhanced font 'Sans,10' }
set output 'against_refine.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 1
unset label
set label ""."G37 (higher is better)" at screen 0.1990, 0.9415 center
set margins at screen 0.0772, at screen 0.3209, at screen 0.5524, at screen 0.9240
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [7690.37062860292:7691.29603806375]
set ytics offset 0.5,0 ("7690.4" 7690.4, "7690.6" 7690.6, "7690.8" 7690.8, "7691" 7691, "7691.2" 7691.2)
plot data index 0 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
unset label
set label ""."G58 (higher is better)" at screen 0.5269, 0.9415 center
set margins at screen 0.4051, at screen 0.6487, at screen 0.5524, at screen 0.9240
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [19291.0631811948:19292.7252806137]
set ytics offset 0.5,0 ("19291.2" 19291.2, "19291.4" 19291.4, "19291.6" 19291.6, "19291.8" 19291.8, "19292" 19292, "19292.2" 19292.2, "19292.4" 19292.4, "19292.6" 19292.6)
plot data index 1 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
unset label
set label ""."G64 (higher is better)" at screen 0.8548, 0.9415 center
set margins at screen 0.7330, at screen 0.9766, at screen 0.5524, at screen 0.9240
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [8749.74805300044:8750.91861366623]
set ytics offset 0.5,0 ("8749.8" 8749.8, "8750" 8750, "8750.2" 8750.2, "8750.4" 8750.4, "8750.6" 8750.6, "8750.8" 8750.8)
plot data index 2 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 2 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
unset label
set label ""."G70 (higher is better)" at screen 0.1990, 0.4990 center
set margins at screen 0.0772, at screen 0.3209, at screen 0.1099, at screen 0.4815
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [9499.05:9690.95]
set ytics offset 0.5,0 ("9500" 9500, "9550" 9550, "9600" 9600, "9650" 9650)
plot data index 3 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 3 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
unset label
set label ""."G81 (higher is better)" at screen 0.5269, 0.4990 center
set margins at screen 0.4051, at screen 0.6487, at screen 0.1099, at screen 0.4815
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [14056.0785190085:14060.6944891351]
set ytics offset 0.5,0 ("14057" 14057, "14058" 14058, "14059" 14059, "14060" 14060)
plot data index 4 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 4 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."ablation: the result against refine" at screen 0.5000, 0.9815 center
set label ""."refine" at screen 0.5269, 0.0585 center
set label ""."average value" at screen 0.0082, 0.5175 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.9 dt solid lw 2.00 lc rgb '#0072B2' title ""."population" at screen 0.4853, 0.0210 left
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,11.71cm noenhanced font 'Sans,12'
set output 'against_refine.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set label ""."G37 (higher is better)" at screen 0.3288, 0.9735 center
set margins at screen 0.2117, at screen 0.4583, at screen 0.7337, at screen 0.9530
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [7690.37062860292:7691.29603806375]
set ytics offset 0.5,0 ("7690.4" 7690.4, "7690.6" 7690.6, "7690.8" 7690.8, "7691" 7691, "7691.2" 7691.2)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G58 (higher is better)" at screen 0.8063, 0.9735 center
set margins at screen 0.6893, at screen 0.9359, at screen 0.7337, at screen 0.9530
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [19291.0631811948:19292.7252806137]
set ytics offset 0.5,0 ("19291.5" 19291.5, "19292" 19292, "19292.5" 19292.5)
plot data index 1 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G64 (higher is better)" at screen 0.3288, 0.6711 center
set margins at screen 0.2117, at screen 0.4583, at screen 0.4313, at screen 0.6506
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [8749.74805300044:8750.91861366623]
set ytics offset 0.5,0 ("8750" 8750, "8750.5" 8750.5)
plot data index 2 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 2 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G70 (higher is better)" at screen 0.8063, 0.6711 center
set margins at screen 0.6893, at screen 0.9359, at screen 0.4313, at screen 0.6506
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [9499.05:9690.95]
set ytics offset 0.5,0 ("9500" 9500, "9550" 9550, "9600" 9600, "9650" 9650)
plot data index 3 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 3 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G81 (higher is better)" at screen 0.3288, 0.3687 center
set margins at screen 0.2117, at screen 0.4583, at screen 0.1289, at screen 0.3482
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [14056.0785190085:14060.6944891351]
set ytics offset 0.5,0 ("14057" 14057, "14058" 14058, "14059" 14059, "14060" 14060)
plot data index 4 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 4 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."refine" at screen 0.5738, 0.0687 center
set label ""."average value" at screen 0.0224, 0.5416 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."population" at screen 0.4596, 0.0247 left
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,8.17cm noenhanced font 'Sans,12'
set output 'against_refine_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set label ""."G37 (higher is better)" at screen 0.2152, 0.9620 center
set margins at screen 0.1527, at screen 0.3087, at screen 0.6183, at screen 0.9326
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [7690.37062860292:7691.29603806375]
set ytics offset 0.5,0 ("7690.4" 7690.4, "7690.6" 7690.6, "7690.8" 7690.8, "7691" 7691, "7691.2" 7691.2)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G58 (higher is better)" at screen 0.5378, 0.9620 center
set margins at screen 0.4753, at screen 0.6312, at screen 0.6183, at screen 0.9326
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [19291.0631811948:19292.7252806137]
set ytics offset 0.5,0 ("19291.5" 19291.5, "19292" 19292, "19292.5" 19292.5)
plot data index 1 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G64 (higher is better)" at screen 0.8603, 0.9620 center
set margins at screen 0.7978, at screen 0.9537, at screen 0.6183, at screen 0.9326
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [8749.74805300044:8750.91861366623]
set ytics offset 0.5,0 ("8750" 8750, "8750.5" 8750.5)
plot data index 2 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 2 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G70 (higher is better)" at screen 0.2152, 0.5285 center
set margins at screen 0.1527, at screen 0.3087, at screen 0.1848, at screen 0.4991
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [9499.05:9690.95]
set ytics offset 0.5,0 ("9500" 9500, "9550" 9550, "9600" 9600, "9650" 9650)
plot data index 3 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 3 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
unset label
set label ""."G81 (higher is better)" at screen 0.5378, 0.5285 center
set margins at screen 0.4753, at screen 0.6312, at screen 0.1848, at screen 0.4991
set xrange [-0.05:1.05]
set xtics offset 0,0.2 ("0" 0, "1" 1)
set yrange [14056.0785190085:14060.6944891351]
set ytics offset 0.5,0 ("14057" 14057, "14058" 14058, "14059" 14059, "14060" 14060)
plot data index 4 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 4 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."refine" at screen 0.5532, 0.0984 center
set label ""."average value" at screen 0.0162, 0.5596 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."population" at screen 0.4708, 0.0354 left
unset multiplot
unset output
