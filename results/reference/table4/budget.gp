# Restyle freely, then run: gnuplot budget.gp
set encoding utf8
data = 'budget.dat'
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
set key top right samplen 2
set offsets 0, 0, graph 0.04, graph 0.04
set xlabel "evaluations a run"
set ylabel "ours minus published"
set logscale x
set format x '%.0e'
set xzeroaxis lt 1 lc rgb '#555555'

do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,520 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.2 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,520 noenhanced font 'Sans,10' }
set output 'budget.'.kind
set multiplot layout 1,1 title "Misfit to Table 4 against the budget"
set title "over 25 averages"
plot data index 0 using 1:2 with lines lw 2 lc rgb '#0072B2' title "mean difference", \
     data index 1 using 1:2 with lines lw 2 lc rgb '#D55E00' title "mean absolute difference"
unset multiplot
unset output
}
