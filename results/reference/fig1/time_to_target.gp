# Restyle freely, then run: gnuplot time_to_target.gp
set encoding utf8
data = 'time_to_target.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,542 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.42 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,542 noenhanced font 'Sans,10' }
set output 'time_to_target.'.kind
reset
set multiplot title ""."fig1: time to target"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations"
set ylabel "share of runs on target"
set logscale x
set format x '%.0e'
set yrange [0:1.02]
set size 1.0000, 0.8856
set origin 0.0000, 0.0590
set title ""."G37"
plot data index 0 using 1:2 with steps lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with steps lw 2 dt solid lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with steps lw 2 dt solid lc rgb '#0072B2' title "list 1" at screen 0.3978, 0.0295 left, \
     keyentry with steps lw 2 dt solid lc rgb '#D55E00' title "list 8000" at screen 0.5667, 0.0295 left
unset multiplot
unset output
}
