# Restyle freely, then run: gnuplot lead_by_budget.gp
set encoding utf8
data = 'lead_by_budget.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 1140,412 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 11.4,4.12 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 1140,412 noenhanced font 'Sans,10' }
set output 'lead_by_budget.'.kind
reset
set multiplot title ""."VLR\0047s lead against the budget"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xzeroaxis lt 1 lc rgb '#555555'
set xlabel "core-seconds a run"
set format x '%g'
set logscale x
set ylabel "wins minus losses"
set format y '%g'
set yrange [-56:56]
set size 0.5000, 0.8010
set origin 0.0000, 0.1262
set title ""."VLR with the kernel"
plot data index 0 using 1:2 with lines lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines lw 2 dt solid lc rgb '#D55E00' notitle, \
     data index 2 using 1:2 with lines lw 2 dt solid lc rgb '#009E73' notitle, \
     data index 3 using 1:2 with lines lw 2 dt solid lc rgb '#CC79A7' notitle, \
     data index 4 using 1:2 with lines lw 2 dt solid lc rgb '#E69F00' notitle
set origin 0.5000, 0.1262
set title ""."scalar VLR"
plot data index 5 using 1:2 with lines lw 2 dt solid lc rgb '#0072B2' notitle, \
     data index 6 using 1:2 with lines lw 2 dt solid lc rgb '#D55E00' notitle, \
     data index 7 using 1:2 with lines lw 2 dt solid lc rgb '#009E73' notitle, \
     data index 8 using 1:2 with lines lw 2 dt solid lc rgb '#CC79A7' notitle, \
     data index 9 using 1:2 with lines lw 2 dt solid lc rgb '#E69F00' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with lines lw 2 dt solid lc rgb '#0072B2' title "scatter (a reconstruction)" at screen 0.1105, 0.0874 left, \
     keyentry with lines lw 2 dt solid lc rgb '#D55E00' title "sdp-memetic (a stand-in for HMA)" at screen 0.1105, 0.0388 left, \
     keyentry with lines lw 2 dt solid lc rgb '#009E73' title "ddts" at screen 0.4053, 0.0874 left, \
     keyentry with lines lw 2 dt solid lc rgb '#CC79A7' title "circut" at screen 0.4053, 0.0388 left, \
     keyentry with lines lw 2 dt solid lc rgb '#E69F00' title "gw" at screen 0.7000, 0.0874 left
unset multiplot
unset output
}
