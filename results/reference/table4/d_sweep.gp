# Restyle freely, then run: gnuplot d_sweep.gp
set encoding utf8
data = 'd_sweep.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 1140,722 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 11.4,7.22 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 1140,722 noenhanced font 'Sans,10' }
set output 'd_sweep.'.kind
reset
set multiplot title ""."Table 4: the average cut against d"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "d / sqrt|V|"
set format x '%g'
set logscale x
set xrange [0.2:5]
unset mxtics
set xtics (0.25, 0.5, 1, 2, 4)
set ylabel "average cut"
set format y '%g'
set size 0.3333, 0.4571
set origin 0.0000, 0.5014
set title ""."G16"
plot data index 0 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#D55E00' notitle
set origin 0.3333, 0.5014
set title ""."G21"
plot data index 2 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 3 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#D55E00' notitle
set origin 0.6667, 0.5014
set title ""."G32"
plot data index 4 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 5 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#D55E00' notitle
set origin 0.0000, 0.0443
set title ""."G37"
plot data index 6 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 7 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#D55E00' notitle
set origin 0.3333, 0.0443
set title ""."G52"
plot data index 8 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 9 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' title "ours" at screen 0.4193, 0.0222 left, \
     keyentry with points pt 6 ps 1.3 lw 1.5 lc rgb '#D55E00' title "published" at screen 0.5526, 0.0222 left
unset multiplot
unset output
}
