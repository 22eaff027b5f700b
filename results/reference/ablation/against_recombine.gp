# Restyle freely, then run: gnuplot against_recombine.gp
set encoding utf8
data = 'against_recombine.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 1140,722 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 11.4,7.22 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 1140,722 noenhanced font 'Sans,10' }
set output 'against_recombine.'.kind
reset
set multiplot title ""."ablation: the result against recombine"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "recombine"
set format x '%g'
set xrange [-0.05:1.05]
unset mxtics
set xtics (0, 1)
set ylabel "average value"
set format y '%.10g'
set size 0.3333, 0.4571
set origin 0.0000, 0.5014
set title ""."G37 (higher is better)"
plot data index 0 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle
set origin 0.3333, 0.5014
set title ""."G58 (higher is better)"
plot data index 1 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle
set origin 0.6667, 0.5014
set title ""."G64 (higher is better)"
plot data index 2 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle
set origin 0.0000, 0.0443
set title ""."G70 (higher is better)"
plot data index 3 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle
set origin 0.3333, 0.0443
set title ""."G81 (higher is better)"
plot data index 4 using 1:2:3:4 with yerrorlines pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.7 lw 2 dt solid lc rgb '#0072B2' title "population" at screen 0.4825, 0.0222 left
unset multiplot
unset output
}
