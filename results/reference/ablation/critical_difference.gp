# Restyle freely, then run: gnuplot critical_difference.gp
set encoding utf8
data = 'critical_difference.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,296 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,2.96 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,296 noenhanced font 'Sans,10' }
set output 'critical_difference.'.kind
reset
set multiplot title ""."ablation: mean ranks and critical differences"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set xlabel "mean rank"
set format x '%g'
set xrange [0.9:5.1]
unset mxtics
set xtics (1, 2, 3, 4, 5)
set ylabel ""
set format y '%g'
set yrange [6.5:0.4]
unset grid
set grid ytics lc rgb '#eeeeee' lt 1
set ytics (""."no recombining  (2.30)" 1, ""."no refining  (2.40)" 2, ""."all parts  (3.00)" 3, ""."no reduction  (3.50)" 4, ""."no selection  (3.80)" 5) textcolor rgb '#000000'
set lmargin at screen 0.217
set size 1.0000, 0.8986
set origin 0.0000, 0.0000
set title "".""
plot data index 0 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 5 lc rgb '#000000' notitle, \
     data index 6 using 1:2 with points pt 7 ps 1 lc rgb '#0072B2' notitle
unset multiplot
unset output
}
