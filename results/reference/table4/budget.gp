# Restyle freely, then run: gnuplot budget.gp
set encoding utf8
data = 'budget.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,542 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.42 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,542 noenhanced font 'Sans,10' }
set output 'budget.'.kind
reset
set multiplot title ""."Misfit to Table 4 against the budget"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xzeroaxis lt 1 lc rgb '#555555'
set xlabel "evaluations a run"
set format x '%.0e'
set logscale x
set ylabel "ours minus published"
set format y '%g'
set size 1.0000, 0.8856
set origin 0.0000, 0.0590
set title ""."over 25 averages"
plot data index 0 using 1:2 with lines lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines lw 2 dt solid lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with lines lw 2 dt solid lc rgb '#0072B2' title "mean difference" at screen 0.2644, 0.0295 left, \
     keyentry with lines lw 2 dt solid lc rgb '#D55E00' title "mean absolute difference" at screen 0.5667, 0.0295 left
unset multiplot
unset output
}
