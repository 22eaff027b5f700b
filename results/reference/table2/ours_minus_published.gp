# Restyle freely, then run: gnuplot ours_minus_published.gp
set encoding utf8
data = 'ours_minus_published.dat'
do for [kind in 'svg pdf png'] {
if (kind eq 'svg') { set terminal svg size 900,542 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'pdf') { set terminal pdfcairo size 9,5.42 noenhanced font 'Sans,13' }
if (kind eq 'png') { set terminal pngcairo size 900,542 noenhanced font 'Sans,10' }
set output 'ours_minus_published.'.kind
reset
set multiplot title ""."Table 2: our average minus the published one"
set border 3 lc rgb '#555555'
set tics nomirror out
set grid lc rgb '#dddddd' lt 1
unset key
set offsets 0, 0, graph 0.04, graph 0.04
set xzeroaxis lt 1 lc rgb '#555555'
set xlabel ""
set format x '%g'
set xrange [0:54]
set xtics rotate by 90 right (""."G1" 1, ""."G2" 2, ""."G3" 3, ""."G4" 4, ""."G5" 5, ""."G6" 6, ""."G7" 7, ""."G8" 8, ""."G9" 9, ""."G10" 10, ""."G11" 11, ""."G12" 12, ""."G13" 13, ""."G14" 14, ""."G15" 15, ""."G16" 16, ""."G17" 17, ""."G18" 18, ""."G19" 19, ""."G20" 20, ""."G21" 21, ""."G22" 22, ""."G23" 23, ""."G24" 24, ""."G25" 25, ""."G26" 26, ""."G27" 27, ""."G28" 28, ""."G29" 29, ""."G30" 30, ""."G31" 31, ""."G32" 32, ""."G33" 33, ""."G34" 34, ""."G35" 35, ""."G36" 36, ""."G37" 37, ""."G38" 38, ""."G39" 39, ""."G40" 40, ""."G41" 41, ""."G42" 42, ""."G43" 43, ""."G45" 44, ""."G46" 45, ""."G47" 46, ""."G48" 47, ""."G49" 48, ""."G50" 49, ""."G51" 50, ""."G52" 51, ""."G53" 52, ""."G54" 53)
set ylabel "ours minus published"
set format y '%g'
set size 1.0000, 0.8856
set origin 0.0000, 0.0590
set title "".""
plot data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.7 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 7 ps 0.7 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 4
plot [0:1] [0:1] 2 notitle, \
     keyentry with yerrorbars pt 7 ps 0.7 lc rgb '#0072B2' title "within sampling error" at screen 0.1667, 0.0295 left, \
     keyentry with yerrorbars pt 7 ps 0.7 lc rgb '#D55E00' title "significant after Holm\0047s correction" at screen 0.5667, 0.0295 left
unset multiplot
unset output
}
