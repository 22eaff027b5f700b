# Restyle freely, then run: gnuplot fig1.gp
set encoding utf8
data = 'fig1.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,542 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.42 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,542 noenhanced font 'Sans,10' }
set output 'fig1.'.kind
reset
set multiplot title ""."Figure 1 (ours). List size: deviation from the best-known cut"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations"
set format x '%g'
set ylabel "best known minus best so far"
set format y '%g'
set yrange [0:*]
set size 1.0000, 0.8856
set origin 0.0000, 0.0590
set title ""."G37, best known 7691"
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 0 using 1:2 with lines lw 2 dt (2,4) lc rgb '#0072B2' notitle, \
     data index 1 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 1 using 1:2 with lines lw 2 dt (2,4) lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with lines lw 2 dt (2,4) lc rgb '#0072B2' title "list 1 (50 runs)" at screen 0.3089, 0.0295 left, \
     keyentry with lines lw 2 dt (2,4) lc rgb '#D55E00' title "list 8000 (50 runs)" at screen 0.5667, 0.0295 left
unset multiplot
unset output
}
