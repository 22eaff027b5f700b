# Restyle freely, then run: gnuplot critical_difference.gp
set encoding utf8
data = 'critical_difference.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 720,237 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 720,237 noenhanced font 'Sans,10' }
set output 'critical_difference.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 1
unset label
set margins at screen 0.4638, at screen 0.9630, at screen 0.1967, at screen 0.8623
set xrange [0.9:7.1]
set xtics offset 0,0.2 ("1" 1, "2" 2, "3" 3, "4" 4, "5" 5, "6" 6, "7" 7)
set yrange [8.5:0.4]
set ytics offset 0.5,0 (""."sdp-memetic (a stand-in for HMA)  (1.70)" 1, ""."VLR  (2.62)" 2, ""."scatter (a reconstruction)  (3.07)" 3, ""."ddts  (3.78)" 4, ""."scalar VLR  (4.41)" 5, ""."circut  (5.61)" 6, ""."gw  (6.81)" 7)
plot data index 0 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 6 using 1:2 with lines lw 1 lc rgb '#bbbbbb' notitle, \
     data index 7 using 1:2 with lines lw 5 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."rivals: mean ranks and critical differences" at screen 0.5000, 0.9494 center
set label ""."mean rank" at screen 0.7134, 0.0562 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,7.39cm noenhanced font 'Sans,12'
set output 'critical_difference.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set margins at screen 0.5473, at screen 0.9359, at screen 0.1337, at screen 0.9733
set xrange [0.9:7.1]
set xtics offset 0,0.2 ("1" 1, "2" 2, "3" 3, "4" 4, "5" 5, "6" 6, "7" 7)
set yrange [8.5:0.4]
set ytics offset 0.5,0 (""."sdp-memetic (a stand-in for"."\n"."HMA)  (1.70)" 1, ""."VLR  (2.62)" 2, ""."scatter (a reconstruction)"."\n"."(3.07)" 3, ""."ddts  (3.78)" 4, ""."scalar VLR  (4.41)" 5, ""."circut  (5.61)" 6, ""."gw  (6.81)" 7)
plot data index 0 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 6 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 7 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."mean rank" at screen 0.7416, 0.0382 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,4.53cm noenhanced font 'Sans,12'
set output 'critical_difference_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid ytics lc rgb '#dddddd' lt 1 lw 0.6
unset label
set margins at screen 0.5793, at screen 0.9537, at screen 0.2181, at screen 0.9564
set xrange [0.9:7.1]
set xtics offset 0,0.2 ("1" 1, "2" 2, "3" 3, "4" 4, "5" 5, "6" 6, "7" 7)
set yrange [8.5:0.4]
set ytics offset 0.5,0 (""."sdp-memetic (a stand-in for HMA)  (1.70)" 1, ""."VLR  (2.62)" 2, ""."scatter (a reconstruction)  (3.07)" 3, ""."ddts  (3.78)" 4, ""."scalar VLR  (4.41)" 5, ""."circut  (5.61)" 6, ""."gw  (6.81)" 7)
plot data index 0 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 1 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 2 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 3 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 4 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 5 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 6 using 1:2 with lines lw 0.6 lc rgb '#bbbbbb' notitle, \
     data index 7 using 1:2 with lines lw 3 lc rgb '#000000' notitle, \
     data index 8 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."mean rank" at screen 0.7665, 0.0623 center
plot [0:1] [0:1] 2 notitle
unset multiplot
unset output
