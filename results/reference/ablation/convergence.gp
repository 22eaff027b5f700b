# Restyle freely, then run: gnuplot convergence.gp
set encoding utf8
data = 'convergence.dat'
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
set key top right samplen 2
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations"
set ylabel "gap to the best"
set logscale x
set format x '%.0e'

do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 1140,720 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 11.4,7.2 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 1140,720 noenhanced font 'Sans,10' }
set output 'convergence.'.kind
set multiplot layout 2,3 title "ablation: convergence"
set title "G37"
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 0 using 1:2 with lines lw 2.5 lc rgb '#0072B2' title "all parts", \
     data index 1 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 1 using 1:2 with lines lw 2.5 lc rgb '#D55E00' title "no selection", \
     data index 2 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#009E73' notitle, \
     data index 2 using 1:2 with lines lw 2.5 lc rgb '#009E73' title "no refining", \
     data index 3 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#CC79A7' notitle, \
     data index 3 using 1:2 with lines lw 2.5 lc rgb '#CC79A7' title "no recombining", \
     data index 4 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#E69F00' notitle, \
     data index 4 using 1:2 with lines lw 2.5 lc rgb '#E69F00' title "no regions", \
     data index 5 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#56B4E9' notitle, \
     data index 5 using 1:2 with lines lw 2.5 lc rgb '#56B4E9' title "no reduction"
set title "G58"
plot data index 6 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 6 using 1:2 with lines lw 2.5 lc rgb '#0072B2' title "all parts", \
     data index 7 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 7 using 1:2 with lines lw 2.5 lc rgb '#D55E00' title "no selection", \
     data index 8 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#009E73' notitle, \
     data index 8 using 1:2 with lines lw 2.5 lc rgb '#009E73' title "no refining", \
     data index 9 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#CC79A7' notitle, \
     data index 9 using 1:2 with lines lw 2.5 lc rgb '#CC79A7' title "no recombining", \
     data index 10 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#E69F00' notitle, \
     data index 10 using 1:2 with lines lw 2.5 lc rgb '#E69F00' title "no regions", \
     data index 11 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#56B4E9' notitle, \
     data index 11 using 1:2 with lines lw 2.5 lc rgb '#56B4E9' title "no reduction"
set title "G64"
plot data index 12 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 12 using 1:2 with lines lw 2.5 lc rgb '#0072B2' title "all parts", \
     data index 13 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 13 using 1:2 with lines lw 2.5 lc rgb '#D55E00' title "no selection", \
     data index 14 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#009E73' notitle, \
     data index 14 using 1:2 with lines lw 2.5 lc rgb '#009E73' title "no refining", \
     data index 15 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#CC79A7' notitle, \
     data index 15 using 1:2 with lines lw 2.5 lc rgb '#CC79A7' title "no recombining", \
     data index 16 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#E69F00' notitle, \
     data index 16 using 1:2 with lines lw 2.5 lc rgb '#E69F00' title "no regions", \
     data index 17 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#56B4E9' notitle, \
     data index 17 using 1:2 with lines lw 2.5 lc rgb '#56B4E9' title "no reduction"
set title "G70"
plot data index 18 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 18 using 1:2 with lines lw 2.5 lc rgb '#0072B2' title "all parts", \
     data index 19 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 19 using 1:2 with lines lw 2.5 lc rgb '#D55E00' title "no selection", \
     data index 20 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#009E73' notitle, \
     data index 20 using 1:2 with lines lw 2.5 lc rgb '#009E73' title "no refining", \
     data index 21 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#CC79A7' notitle, \
     data index 21 using 1:2 with lines lw 2.5 lc rgb '#CC79A7' title "no recombining", \
     data index 22 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#E69F00' notitle, \
     data index 22 using 1:2 with lines lw 2.5 lc rgb '#E69F00' title "no regions", \
     data index 23 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#56B4E9' notitle, \
     data index 23 using 1:2 with lines lw 2.5 lc rgb '#56B4E9' title "no reduction"
set title "G81"
plot data index 24 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 24 using 1:2 with lines lw 2.5 lc rgb '#0072B2' title "all parts", \
     data index 25 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 25 using 1:2 with lines lw 2.5 lc rgb '#D55E00' title "no selection", \
     data index 26 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#009E73' notitle, \
     data index 26 using 1:2 with lines lw 2.5 lc rgb '#009E73' title "no refining", \
     data index 27 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#CC79A7' notitle, \
     data index 27 using 1:2 with lines lw 2.5 lc rgb '#CC79A7' title "no recombining", \
     data index 28 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#E69F00' notitle, \
     data index 28 using 1:2 with lines lw 2.5 lc rgb '#E69F00' title "no regions", \
     data index 29 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#56B4E9' notitle, \
     data index 29 using 1:2 with lines lw 2.5 lc rgb '#56B4E9' title "no reduction"
unset multiplot
unset output
}
