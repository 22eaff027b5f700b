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
if (kind eq 'svg') { set terminal svg size 1140,720 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 11.4,7.2 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 1140,720 noenhanced font 'Sans,10' }
set output 'time_to_target.'.kind
set multiplot layout 2,3 title "adaptive: time to target"
set title "G16"
plot data index 0 using 1:2 with steps lw 2 lc rgb '#0072B2' title "VLR adaptive", \
     data index 1 using 1:2 with steps lw 2 lc rgb '#D55E00' title "VLR geometric"
set title "G21"
plot data index 2 using 1:2 with steps lw 2 lc rgb '#0072B2' title "VLR adaptive", \
     data index 3 using 1:2 with steps lw 2 lc rgb '#D55E00' title "VLR geometric"
set title "G32"
plot data index 4 using 1:2 with steps lw 2 lc rgb '#0072B2' title "VLR adaptive", \
     data index 5 using 1:2 with steps lw 2 lc rgb '#D55E00' title "VLR geometric"
set title "G37"
plot data index 6 using 1:2 with steps lw 2 lc rgb '#0072B2' title "VLR adaptive", \
     data index 7 using 1:2 with steps lw 2 lc rgb '#D55E00' title "VLR geometric"
set title "G52"
plot data index 8 using 1:2 with steps lw 2 lc rgb '#0072B2' title "VLR adaptive", \
     data index 9 using 1:2 with steps lw 2 lc rgb '#D55E00' title "VLR geometric"
unset multiplot
unset output
}
