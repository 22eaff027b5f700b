# Restyle freely, then run: gnuplot time_to_target.gp
set encoding utf8
data = 'time_to_target.dat'
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
set key top right samplen 2
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations"
set ylabel "share of runs on target"
set logscale x
set format x '%.0e'
set yrange [0:1.02]
set key top left

do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,520 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.2 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,520 noenhanced font 'Sans,10' }
set output 'time_to_target.'.kind
set multiplot layout 1,1 title "fig1: time to target"
set title "G37"
plot data index 0 using 1:2 with steps lw 2 lc rgb '#0072B2' title "list 1", \
     data index 1 using 1:2 with steps lw 2 lc rgb '#D55E00' title "list 8000"
unset multiplot
unset output
}
