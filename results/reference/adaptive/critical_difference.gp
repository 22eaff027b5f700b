# Restyle freely, then run: gnuplot critical_difference.gp
set encoding utf8
data = 'critical_difference.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 720,141 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 720,141 noenhanced font 'Sans,10' }
set output 'critical_difference.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 1
unset label
set margins at screen 0.2625, at screen 0.9630, at screen 0.3319, at screen 0.7677
set xrange [0.9:2.1]
set xtics offset 0,0.2 ("1" 1, "2" 2)
set yrange [3.5:0.4]
set ytics offset 0.5,0 (""."VLR adaptive  (1.40)" 1, ""."VLR geometric  (1.60)" 2)
plot data index 0 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 5 lc rgb '#000000' notitle, \
     data index 3 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."adaptive: mean ranks and critical differences" at screen 0.5000, 0.9147 center
set label ""."mean rank" at screen 0.6127, 0.0948 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,2.48cm noenhanced font 'Sans,12'
set output 'critical_difference.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set margins at screen 0.4546, at screen 0.9359, at screen 0.3980, at screen 0.9204
set xrange [0.9:2.1]
set xtics offset 0,0.2 ("1" 1, "2" 2)
set yrange [3.5:0.4]
set ytics offset 0.5,0 (""."VLR adaptive  (1.40)" 1, ""."VLR geometric  (1.60)" 2)
plot data index 0 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 3 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."mean rank" at screen 0.6952, 0.1137 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,2.48cm noenhanced font 'Sans,12'
set output 'critical_difference_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set margins at screen 0.3279, at screen 0.9537, at screen 0.3980, at screen 0.9204
set xrange [0.9:2.1]
set xtics offset 0,0.2 ("1" 1, "2" 2)
set yrange [3.5:0.4]
set ytics offset 0.5,0 (""."VLR adaptive  (1.40)" 1, ""."VLR geometric  (1.60)" 2)
plot data index 0 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 3 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."mean rank" at screen 0.6408, 0.1137 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output
