# Restyle freely, then run: gnuplot ours_minus_published.gp
set encoding utf8
data = 'ours_minus_published.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 720,425 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 720,425 noenhanced font 'Sans,10' }
set output 'ours_minus_published.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 1
set xzeroaxis lt 1 lc rgb '#555555'
unset label
set margins at screen 0.0879, at screen 0.9630, at screen 0.2131, at screen 0.9232
set xrange [0:54]
set xtics rotate by 90 right (""."G1" 1, ""."G3" 3, ""."G5" 5, ""."G7" 7, ""."G9" 9, ""."G11" 11, ""."G13" 13, ""."G15" 15, ""."G17" 17, ""."G19" 19, ""."G21" 21, ""."G23" 23, ""."G25" 25, ""."G27" 27, ""."G29" 29, ""."G31" 31, ""."G33" 33, ""."G35" 35, ""."G37" 37, ""."G39" 39, ""."G41" 41, ""."G43" 43, ""."G46" 45, ""."G48" 47, ""."G50" 49, ""."G52" 51, ""."G54" 53)
set yrange [-15.1923928100081:11.3442209769199]
set ytics offset 0.5,0 ("−15" -15, "−10" -10, "−5" -5, "0" 0, "5" 5, "10" 10)
plot data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 4 ps 0.9 lw 2.00 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."Table 2: our average minus the published one" at screen 0.5000, 0.9718 center
set label ""."ours minus published" at screen 0.0130, 0.5266 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' title ""."within sampling error" at screen 0.1330, 0.0321 left, \
     keyentry with points pt 4 ps 0.9 lw 2.00 lc rgb '#D55E00' title ""."significant after Holm\0047s correction" at screen 0.5741, 0.0321 left
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,6.60cm noenhanced font 'Sans,12'
set output 'ours_minus_published.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set xzeroaxis lt 1 lc rgb '#555555'
unset label
set margins at screen 0.1522, at screen 0.9359, at screen 0.3439, at screen 0.9701
set xrange [0:54]
set xtics rotate by 90 right (""."G1" 1, ""."G4" 4, ""."G7" 7, ""."G10" 10, ""."G13" 13, ""."G16" 16, ""."G19" 19, ""."G22" 22, ""."G25" 25, ""."G28" 28, ""."G31" 31, ""."G34" 34, ""."G37" 37, ""."G40" 40, ""."G43" 43, ""."G47" 46, ""."G50" 49, ""."G53" 52)
set yrange [-15.1923928100081:11.3442209769199]
set ytics offset 0.5,0 ("−15" -15, "−10" -10, "−5" -5, "0" 0, "5" 5, "10" 10)
plot data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."ours minus published" at screen 0.0224, 0.6004 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' title ""."within sampling error" at screen 0.2463, 0.0972 left, \
     keyentry with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' title ""."significant after Holm\0047s correction" at screen 0.2463, 0.0438 left
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,6.60cm noenhanced font 'Sans,12'
set output 'ours_minus_published_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set xzeroaxis lt 1 lc rgb '#555555'
unset label
set margins at screen 0.1098, at screen 0.9537, at screen 0.3439, at screen 0.9701
set xrange [0:54]
set xtics rotate by 90 right (""."G1" 1, ""."G3" 3, ""."G5" 5, ""."G7" 7, ""."G9" 9, ""."G11" 11, ""."G13" 13, ""."G15" 15, ""."G17" 17, ""."G19" 19, ""."G21" 21, ""."G23" 23, ""."G25" 25, ""."G27" 27, ""."G29" 29, ""."G31" 31, ""."G33" 33, ""."G35" 35, ""."G37" 37, ""."G39" 39, ""."G41" 41, ""."G43" 43, ""."G46" 45, ""."G48" 47, ""."G50" 49, ""."G52" 51, ""."G54" 53)
set yrange [-15.1923928100081:11.3442209769199]
set ytics offset 0.5,0 ("−15" -15, "−10" -10, "−5" -5, "0" 0, "5" 5, "10" 10)
plot data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2:3:4 with yerrorbars pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."ours minus published" at screen 0.0162, 0.6004 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' title ""."within sampling error" at screen 0.3170, 0.0972 left, \
     keyentry with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' title ""."significant after Holm\0047s correction" at screen 0.3170, 0.0438 left
unset multiplot
unset output
