# Restyle freely, then run: gnuplot fig1.gp
set encoding utf8
data = 'fig1.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 720,442 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 720,442 noenhanced font 'Sans,10' }
set output 'fig1.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 1
unset label
set label ""."G37, best known 7691" at screen 0.5169, 0.9140 center
set margins at screen 0.0707, at screen 0.9630, at screen 0.1614, at screen 0.8884
set xrange [10000000:3000000000]
set xtics offset 0,0.2 ("5×10⁸" 500000000, "10⁹" 1000000000, "1.5×10⁹" 1500000000, "2×10⁹" 2000000000, "2.5×10⁹" 2500000000, "3×10⁹" 3000000000)
set yrange [0:46.6]
set ytics offset 0.5,0 ("0" 0, "10" 10, "20" 20, "30" 30, "40" 40)
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.15 noborder lc rgb '#0072B2' notitle, \
     data index 1 using 1:3:4 with filledcurves fs transparent solid 0.15 noborder lc rgb '#D55E00' notitle, \
     data index 0 using 1:2 with lines dt (2,4) lw 2.80 lc rgb '#0072B2' notitle, \
     data index 0 every 75::18 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (2,4) lw 2.80 lc rgb '#D55E00' notitle, \
     data index 1 every 75::56 using 1:2 with points pt 4 ps 0.9 lw 2.00 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."Figure 1 (ours). List size: deviation from the best-known cut" at screen 0.5000, 0.9729 center
set label ""."evaluations" at screen 0.5169, 0.0860 center
set label ""."best known minus best so far" at screen 0.0130, 0.5256 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.9 dt (2,4) lw 2.80 lc rgb '#0072B2' title ""."list 1 (50 runs)" at screen 0.3002, 0.0309 left, \
     keyentry with linespoints pt 4 ps 0.9 dt (2,4) lw 2.80 lc rgb '#D55E00' title ""."list 8000 (50 runs)" at screen 0.5741, 0.0309 left
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,6.60cm noenhanced font 'Sans,12'
set output 'fig1.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set label ""."G37, best known 7691" at screen 0.5292, 0.9530 center
set margins at screen 0.1225, at screen 0.9359, at screen 0.2286, at screen 0.9167
set xrange [10000000:3000000000]
set xtics offset 0,0.2 ("10⁹" 1000000000, "2×10⁹" 2000000000, "3×10⁹" 3000000000)
set yrange [0:46.6]
set ytics offset 0.5,0 ("0" 0, "10" 10, "20" 20, "30" 30, "40" 40)
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.15 noborder lc rgb '#0072B2' notitle, \
     data index 1 using 1:3:4 with filledcurves fs transparent solid 0.15 noborder lc rgb '#D55E00' notitle, \
     data index 0 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#0072B2' notitle, \
     data index 0 every 75::18 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#D55E00' notitle, \
     data index 1 every 75::56 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."evaluations" at screen 0.5292, 0.1218 center
set label ""."best known minus best so far" at screen 0.0224, 0.5737 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt (2,4) lw 1.68 lc rgb '#0072B2' title ""."list 1 (50 runs)" at screen 0.1539, 0.0438 left, \
     keyentry with linespoints pt 4 ps 0.45 dt (2,4) lw 1.68 lc rgb '#D55E00' title ""."list 8000 (50 runs)" at screen 0.6283, 0.0438 left
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,6.60cm noenhanced font 'Sans,12'
set output 'fig1_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set label ""."G37, best known 7691" at screen 0.5211, 0.9530 center
set margins at screen 0.0884, at screen 0.9537, at screen 0.2286, at screen 0.9167
set xrange [10000000:3000000000]
set xtics offset 0,0.2 ("5×10⁸" 500000000, "10⁹" 1000000000, "1.5×10⁹" 1500000000, "2×10⁹" 2000000000, "2.5×10⁹" 2500000000, "3×10⁹" 3000000000)
set yrange [0:46.6]
set ytics offset 0.5,0 ("0" 0, "10" 10, "20" 20, "30" 30, "40" 40)
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.15 noborder lc rgb '#0072B2' notitle, \
     data index 1 using 1:3:4 with filledcurves fs transparent solid 0.15 noborder lc rgb '#D55E00' notitle, \
     data index 0 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#0072B2' notitle, \
     data index 0 every 75::18 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#D55E00' notitle, \
     data index 1 every 75::56 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."evaluations" at screen 0.5211, 0.1218 center
set label ""."best known minus best so far" at screen 0.0162, 0.5737 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt (2,4) lw 1.68 lc rgb '#0072B2' title ""."list 1 (50 runs)" at screen 0.2504, 0.0438 left, \
     keyentry with linespoints pt 4 ps 0.45 dt (2,4) lw 1.68 lc rgb '#D55E00' title ""."list 8000 (50 runs)" at screen 0.5925, 0.0438 left
unset multiplot
unset output
