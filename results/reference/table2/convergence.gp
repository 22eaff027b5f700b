# Restyle freely, then run: gnuplot convergence.gp
set encoding utf8
data = 'convergence.dat'
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
set key top right samplen 2
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations"
set ylabel "gap to the best, %"
set logscale x
set format x '%.0e'

do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,520 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.2 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,520 noenhanced font 'Sans,10' }
set output 'convergence.'.kind
set multiplot layout 1,1 title "table2: convergence"
set title "all 54 instances"
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 0 using 1:2 with lines lw 2.5 lc rgb '#0072B2' title "VLR"
unset multiplot
unset output
}
