# Restyle freely, then run: gnuplot critical_difference.gp
set encoding utf8
data = 'critical_difference.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,380 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,3.8 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,380 noenhanced font 'Sans,10' }
set output 'critical_difference.'.kind
reset
set multiplot title ""."general: mean ranks and critical differences"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set xlabel "mean rank"
set format x '%g'
set xrange [0.9:7.1]
unset mxtics
set xtics (1, 2, 3, 4, 5, 6, 7)
set ylabel ""
set format y '%g'
set yrange [10.5:0.4]
unset grid
set grid ytics lc rgb '#eeeeee' lt 1
set ytics (""."tabu  (1.49)" 1, ""."scaled VLR  (3.30)" 2, ""."scaled VLR, no list  (3.44)" 3, ""."VLR  (4.20)" 4, ""."VLH  (4.97)" 5, ""."EA  (5.16)" 6, ""."SA  (5.44)" 7) textcolor rgb '#000000'
set lmargin at screen 0.258
set size 1.0000, 0.9211
set origin 0.0000, 0.0000
set title "".""
plot data index 0 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 6 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 7 using 1:2 with lines lw 5 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with lines lw 5 lc rgb '#000000' notitle, \
     data index 9 using 1:2 with lines lw 5 lc rgb '#000000' notitle, \
     data index 10 using 1:2 with lines lw 2 dt solid lc rgb '#000000' notitle, \
     data index 11 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#000000' notitle, \
     data index 12 using 1:2 with lines lw 2 dt solid lc rgb '#000000' notitle, \
     data index 13 using 1:2 with points pt 6 ps 1.3 lw 1.5 lc rgb '#000000' notitle, \
     data index 14 using 1:2 with points pt 7 ps 1 lc rgb '#0072B2' notitle
unset multiplot
unset output
}
