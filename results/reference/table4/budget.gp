# Restyle freely, then run: gnuplot budget.gp
set encoding utf8
data = 'budget.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 720,442 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 720,442 noenhanced font 'Sans,10' }
set output 'budget.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 1
set xzeroaxis lt 1 lc rgb '#555555'
set logscale x
unset label
set label ""."over 25 averages" at screen 0.5319, 0.9140 center
set margins at screen 0.0879, at screen 0.9759, at screen 0.1614, at screen 0.8884
set xrange [7518720.44024574:3990040624.38841]
set xtics offset 0,0.2 ("10⁷" 10000000, "10⁸" 100000000, "10⁹" 1000000000)
set yrange [-14.809824:14.809824]
set ytics offset 0.5,0 ("−10" -10, "−5" -5, "0" 0, "5" 5, "10" 10)
plot data index 0 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 0 every 75::18 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (9,5) lw 2.00 lc rgb '#D55E00' notitle, \
     data index 1 every 75::56 using 1:2 with points pt 4 ps 0.9 lw 2.00 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."Misfit to Table 4 against the budget" at screen 0.5000, 0.9729 center
set label ""."evaluations a run" at screen 0.5319, 0.0860 center
set label ""."ours minus published" at screen 0.0130, 0.5256 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.9 dt solid lw 2.00 lc rgb '#0072B2' title ""."mean difference" at screen 0.2256, 0.0309 left, \
     keyentry with linespoints pt 4 ps 0.9 dt (9,5) lw 2.00 lc rgb '#D55E00' title ""."mean absolute difference" at screen 0.5741, 0.0309 left
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,6.96cm noenhanced font 'Sans,12'
set output 'budget.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set xzeroaxis lt 1 lc rgb '#555555'
set logscale x
unset label
set label ""."over 25 averages" at screen 0.5553, 0.9554 center
set margins at screen 0.1522, at screen 0.9583, at screen 0.2677, at screen 0.9209
set xrange [7518720.44024574:3990040624.38841]
set xtics offset 0,0.2 ("10⁷" 10000000, "10⁸" 100000000, "10⁹" 1000000000)
set yrange [-14.809824:14.809824]
set ytics offset 0.5,0 ("−10" -10, "−5" -5, "0" 0, "5" 5, "10" 10)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 every 75::18 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (9,5) lw 1.20 lc rgb '#D55E00' notitle, \
     data index 1 every 75::56 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."evaluations a run" at screen 0.5553, 0.1663 center
set label ""."ours minus published" at screen 0.0224, 0.5953 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."mean difference" at screen 0.3265, 0.0923 left, \
     keyentry with linespoints pt 4 ps 0.45 dt (9,5) lw 1.20 lc rgb '#D55E00' title ""."mean absolute difference" at screen 0.3265, 0.0416 left
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,6.60cm noenhanced font 'Sans,12'
set output 'budget_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set xzeroaxis lt 1 lc rgb '#555555'
set logscale x
unset label
set label ""."over 25 averages" at screen 0.5399, 0.9530 center
set margins at screen 0.1098, at screen 0.9699, at screen 0.2286, at screen 0.9167
set xrange [7518720.44024574:3990040624.38841]
set xtics offset 0,0.2 ("10⁷" 10000000, "10⁸" 100000000, "10⁹" 1000000000)
set yrange [-14.809824:14.809824]
set ytics offset 0.5,0 ("−10" -10, "−5" -5, "0" 0, "5" 5, "10" 10)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 every 75::18 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (9,5) lw 1.20 lc rgb '#D55E00' notitle, \
     data index 1 every 75::56 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."evaluations a run" at screen 0.5399, 0.1218 center
set label ""."ours minus published" at screen 0.0162, 0.5737 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."mean difference" at screen 0.1572, 0.0438 left, \
     keyentry with linespoints pt 4 ps 0.45 dt (9,5) lw 1.20 lc rgb '#D55E00' title ""."mean absolute difference" at screen 0.5925, 0.0438 left
unset multiplot
unset output
