# Restyle freely, then run: gnuplot fig1.gp
set encoding utf8
data = 'fig1.dat'
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
set key top right samplen 2
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations"
set ylabel "best known minus best so far"
set format x '%g'
set yrange [0:*]

do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,520 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.2 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,520 noenhanced font 'Sans,10' }
set output 'fig1.'.kind
set multiplot layout 1,1 title "Figure 1 (ours). List size: deviation from the best-known cut"
set title "G37, best known 7691"
plot data index 0 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#0072B2' notitle, \
     data index 0 using 1:2 with lines lw 2.5 dt (2,4) lc rgb '#0072B2' title "list 1 (50 runs)", \
     data index 1 using 1:3:4 with filledcurves fs transparent solid 0.2 noborder lc rgb '#D55E00' notitle, \
     data index 1 using 1:2 with lines lw 2.5 dt (2,4) lc rgb '#D55E00' title "list 8000 (50 runs)"
unset multiplot
unset output
}
