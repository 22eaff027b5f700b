# Restyle freely, then run: gnuplot critical_difference.gp
set encoding utf8
data = 'critical_difference.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 720,276 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 720,276 noenhanced font 'Sans,10' }
set output 'critical_difference.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 1
unset label
set margins at screen 0.3016, at screen 0.9630, at screen 0.1691, at screen 0.8816
set xrange [0.9:7.1]
set xtics offset 0,0.2 ("1" 1, "2" 2, "3" 3, "4" 4, "5" 5, "6" 6, "7" 7)
set yrange [10.5:0.4]
set ytics offset 0.5,0 (""."tabu  (1.49)" 1, ""."scaled VLR  (3.30)" 2, ""."scaled VLR, no list  (3.44)" 3, ""."VLR  (4.20)" 4, ""."VLH  (4.97)" 5, ""."EA  (5.16)" 6, ""."SA  (5.44)" 7)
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
     data index 10 using 1:2 with lines dt solid lw 2.00 lc rgb '#000000' notitle, \
     data index 11 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#000000' notitle, \
     data index 12 using 1:2 with lines dt solid lw 2.00 lc rgb '#000000' notitle, \
     data index 13 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#000000' notitle, \
     data index 14 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."general: mean ranks and critical differences" at screen 0.5000, 0.9565 center
set label ""."mean rank" at screen 0.6323, 0.0483 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,5.35cm noenhanced font 'Sans,12'
set output 'critical_difference.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set margins at screen 0.5222, at screen 0.9359, at screen 0.1847, at screen 0.9631
set xrange [0.9:7.1]
set xtics offset 0,0.2 ("1" 1, "2" 2, "3" 3, "4" 4, "5" 5, "6" 6, "7" 7)
set yrange [10.5:0.4]
set ytics offset 0.5,0 (""."tabu  (1.49)" 1, ""."scaled VLR  (3.30)" 2, ""."scaled VLR, no list  (3.44)" 3, ""."VLR  (4.20)" 4, ""."VLH  (4.97)" 5, ""."EA  (5.16)" 6, ""."SA  (5.44)" 7)
plot data index 0 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 6 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 7 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 9 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 10 using 1:2 with lines dt solid lw 1.20 lc rgb '#000000' notitle, \
     data index 11 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#000000' notitle, \
     data index 12 using 1:2 with lines dt solid lw 1.20 lc rgb '#000000' notitle, \
     data index 13 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#000000' notitle, \
     data index 14 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."mean rank" at screen 0.7290, 0.0528 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,5.35cm noenhanced font 'Sans,12'
set output 'critical_difference_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set margins at screen 0.3767, at screen 0.9537, at screen 0.1847, at screen 0.9631
set xrange [0.9:7.1]
set xtics offset 0,0.2 ("1" 1, "2" 2, "3" 3, "4" 4, "5" 5, "6" 6, "7" 7)
set yrange [10.5:0.4]
set ytics offset 0.5,0 (""."tabu  (1.49)" 1, ""."scaled VLR  (3.30)" 2, ""."scaled VLR, no list  (3.44)" 3, ""."VLR  (4.20)" 4, ""."VLH  (4.97)" 5, ""."EA  (5.16)" 6, ""."SA  (5.44)" 7)
plot data index 0 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 6 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 7 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 9 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 10 using 1:2 with lines dt solid lw 1.20 lc rgb '#000000' notitle, \
     data index 11 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#000000' notitle, \
     data index 12 using 1:2 with lines dt solid lw 1.20 lc rgb '#000000' notitle, \
     data index 13 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#000000' notitle, \
     data index 14 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."mean rank" at screen 0.6652, 0.0528 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output
