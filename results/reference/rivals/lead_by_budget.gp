# Restyle freely, then run: gnuplot lead_by_budget.gp
set encoding utf8
data = 'lead_by_budget.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 1140,379 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 1140,379 noenhanced font 'Sans,10' }
set output 'lead_by_budget.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 1
set xzeroaxis lt 1 lc rgb '#555555'
set logscale x
unset label
set label ""."VLR with the kernel" at screen 0.2743, 0.8996 center
set margins at screen 0.0555, at screen 0.4930, at screen 0.2324, at screen 0.8697
set xrange [0.00794328234724282:1.25892541179417]
set xtics offset 0,0.2 ("0.01" 0.01, "0.02" 0.02, "0.05" 0.05, "0.1" 0.1, "0.2" 0.2, "0.5" 0.5, "1" 1)
set yrange [-56:56]
set ytics offset 0.5,0 ("−40" -40, "−20" -20, "0" 0, "20" 20, "40" 40)
plot data index 0 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 0 every 6::0 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (9,5) lw 2.00 lc rgb '#D55E00' notitle, \
     data index 1 every 6::1 using 1:2 with points pt 4 ps 0.9 lw 2.00 lc rgb '#D55E00' notitle, \
     data index 2 using 1:2 with lines dt (2,4) lw 2.80 lc rgb '#009E73' notitle, \
     data index 2 every 6::3 using 1:2 with points pt 9 ps 0.9 lw 2.00 lc rgb '#009E73' notitle, \
     data index 3 using 1:2 with lines dt (12,4,2,4) lw 2.00 lc rgb '#CC79A7' notitle, \
     data index 3 every 6::4 using 1:2 with points pt 12 ps 0.9 lw 2.00 lc rgb '#CC79A7' notitle, \
     data index 4 using 1:2 with lines dt (18,8) lw 2.00 lc rgb '#E69F00' notitle, \
     data index 4 every 6::5 using 1:2 with points pt 2 ps 0.9 lw 2.00 lc rgb '#E69F00' notitle
unset label
set label ""."scalar VLR" at screen 0.7661, 0.8996 center
set margins at screen 0.5473, at screen 0.9848, at screen 0.2324, at screen 0.8697
set xrange [0.00794328234724282:1.25892541179417]
set xtics offset 0,0.2 ("0.01" 0.01, "0.02" 0.02, "0.05" 0.05, "0.1" 0.1, "0.2" 0.2, "0.5" 0.5, "1" 1)
set yrange [-56:56]
set ytics offset 0.5,0 ("−40" -40, "−20" -20, "0" 0, "20" 20, "40" 40)
plot data index 5 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 5 every 6::0 using 1:2 with points pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 6 using 1:2 with lines dt (9,5) lw 2.00 lc rgb '#D55E00' notitle, \
     data index 6 every 6::1 using 1:2 with points pt 4 ps 0.9 lw 2.00 lc rgb '#D55E00' notitle, \
     data index 7 using 1:2 with lines dt (2,4) lw 2.80 lc rgb '#009E73' notitle, \
     data index 7 every 6::3 using 1:2 with points pt 9 ps 0.9 lw 2.00 lc rgb '#009E73' notitle, \
     data index 8 using 1:2 with lines dt (12,4,2,4) lw 2.00 lc rgb '#CC79A7' notitle, \
     data index 8 every 6::4 using 1:2 with points pt 12 ps 0.9 lw 2.00 lc rgb '#CC79A7' notitle, \
     data index 9 using 1:2 with lines dt (18,8) lw 2.00 lc rgb '#E69F00' notitle, \
     data index 9 every 6::5 using 1:2 with points pt 2 ps 0.9 lw 2.00 lc rgb '#E69F00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."VLR\0047s lead against the budget" at screen 0.5000, 0.9683 center
set label ""."core-seconds a run" at screen 0.5202, 0.1444 center
set label ""."wins minus losses" at screen 0.0082, 0.5519 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.9 dt solid lw 2.00 lc rgb '#0072B2' title ""."scatter (a reconstruction)" at screen 0.1193, 0.0801 left, \
     keyentry with linespoints pt 4 ps 0.9 dt (9,5) lw 2.00 lc rgb '#D55E00' title ""."sdp-memetic (a stand-in for HMA)" at screen 0.1193, 0.0361 left, \
     keyentry with linespoints pt 9 ps 0.9 dt (2,4) lw 2.80 lc rgb '#009E73' title ""."ddts" at screen 0.4043, 0.0801 left, \
     keyentry with linespoints pt 12 ps 0.9 dt (12,4,2,4) lw 2.00 lc rgb '#CC79A7' title ""."circut" at screen 0.4043, 0.0361 left, \
     keyentry with linespoints pt 2 ps 0.9 dt (18,8) lw 2.00 lc rgb '#E69F00' title ""."gw" at screen 0.6893, 0.0801 left
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,6.04cm noenhanced font 'Sans,12'
set output 'lead_by_budget.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set xzeroaxis lt 1 lc rgb '#555555'
set logscale x
unset label
set label ""."VLR with the kernel" at screen 0.3165, 0.9486 center
set margins at screen 0.1522, at screen 0.4808, at screen 0.4836, at screen 0.9089
set xrange [0.00794328234724282:1.25892541179417]
set xtics offset 0,0.2 ("0.01" 0.01, "0.1" 0.1, "1" 1)
set yrange [-56:56]
set ytics offset 0.5,0 ("−50" -50, "0" 0, "50" 50)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 every 6::0 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (9,5) lw 1.20 lc rgb '#D55E00' notitle, \
     data index 1 every 6::1 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle, \
     data index 2 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#009E73' notitle, \
     data index 2 every 6::3 using 1:2 with points pt 9 ps 0.45 lw 1.20 lc rgb '#009E73' notitle, \
     data index 3 using 1:2 with lines dt (12,4,2,4) lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 3 every 6::4 using 1:2 with points pt 12 ps 0.45 lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 4 using 1:2 with lines dt (18,8) lw 1.20 lc rgb '#E69F00' notitle, \
     data index 4 every 6::5 using 1:2 with points pt 2 ps 0.45 lw 1.20 lc rgb '#E69F00' notitle
unset label
set label ""."scalar VLR" at screen 0.7941, 0.9486 center
set margins at screen 0.6298, at screen 0.9583, at screen 0.4836, at screen 0.9089
set xrange [0.00794328234724282:1.25892541179417]
set xtics offset 0,0.2 ("0.01" 0.01, "0.1" 0.1, "1" 1)
set yrange [-56:56]
set ytics offset 0.5,0 ("−50" -50, "0" 0, "50" 50)
plot data index 5 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 5 every 6::0 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 6 using 1:2 with lines dt (9,5) lw 1.20 lc rgb '#D55E00' notitle, \
     data index 6 every 6::1 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle, \
     data index 7 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#009E73' notitle, \
     data index 7 every 6::3 using 1:2 with points pt 9 ps 0.45 lw 1.20 lc rgb '#009E73' notitle, \
     data index 8 using 1:2 with lines dt (12,4,2,4) lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 8 every 6::4 using 1:2 with points pt 12 ps 0.45 lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 9 using 1:2 with lines dt (18,8) lw 1.20 lc rgb '#E69F00' notitle, \
     data index 9 every 6::5 using 1:2 with points pt 2 ps 0.45 lw 1.20 lc rgb '#E69F00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."core-seconds a run" at screen 0.5553, 0.3668 center
set label ""."wins minus losses" at screen 0.0224, 0.6974 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."scatter (a reconstruction)" at screen 0.2375, 0.2815 left, \
     keyentry with linespoints pt 4 ps 0.45 dt (9,5) lw 1.20 lc rgb '#D55E00' title ""."sdp-memetic (a stand-in for HMA)" at screen 0.2375, 0.2231 left, \
     keyentry with linespoints pt 9 ps 0.45 dt (2,4) lw 1.68 lc rgb '#009E73' title ""."ddts" at screen 0.2375, 0.1647 left, \
     keyentry with linespoints pt 12 ps 0.45 dt (12,4,2,4) lw 1.20 lc rgb '#CC79A7' title ""."circut" at screen 0.2375, 0.1063 left, \
     keyentry with linespoints pt 2 ps 0.45 dt (18,8) lw 1.20 lc rgb '#E69F00' title ""."gw" at screen 0.2375, 0.0479 left
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,6.04cm noenhanced font 'Sans,12'
set output 'lead_by_budget_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set xzeroaxis lt 1 lc rgb '#555555'
set logscale x
unset label
set label ""."VLR with the kernel" at screen 0.2980, 0.9486 center
set margins at screen 0.1098, at screen 0.4861, at screen 0.4836, at screen 0.9089
set xrange [0.00794328234724282:1.25892541179417]
set xtics offset 0,0.2 ("0.01" 0.01, "0.1" 0.1, "1" 1)
set yrange [-56:56]
set ytics offset 0.5,0 ("−50" -50, "0" 0, "50" 50)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 every 6::0 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with lines dt (9,5) lw 1.20 lc rgb '#D55E00' notitle, \
     data index 1 every 6::1 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle, \
     data index 2 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#009E73' notitle, \
     data index 2 every 6::3 using 1:2 with points pt 9 ps 0.45 lw 1.20 lc rgb '#009E73' notitle, \
     data index 3 using 1:2 with lines dt (12,4,2,4) lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 3 every 6::4 using 1:2 with points pt 12 ps 0.45 lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 4 using 1:2 with lines dt (18,8) lw 1.20 lc rgb '#E69F00' notitle, \
     data index 4 every 6::5 using 1:2 with points pt 2 ps 0.45 lw 1.20 lc rgb '#E69F00' notitle
unset label
set label ""."scalar VLR" at screen 0.7818, 0.9486 center
set margins at screen 0.5936, at screen 0.9699, at screen 0.4836, at screen 0.9089
set xrange [0.00794328234724282:1.25892541179417]
set xtics offset 0,0.2 ("0.01" 0.01, "0.1" 0.1, "1" 1)
set yrange [-56:56]
set ytics offset 0.5,0 ("−50" -50, "0" 0, "50" 50)
plot data index 5 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 5 every 6::0 using 1:2 with points pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 6 using 1:2 with lines dt (9,5) lw 1.20 lc rgb '#D55E00' notitle, \
     data index 6 every 6::1 using 1:2 with points pt 4 ps 0.45 lw 1.20 lc rgb '#D55E00' notitle, \
     data index 7 using 1:2 with lines dt (2,4) lw 1.68 lc rgb '#009E73' notitle, \
     data index 7 every 6::3 using 1:2 with points pt 9 ps 0.45 lw 1.20 lc rgb '#009E73' notitle, \
     data index 8 using 1:2 with lines dt (12,4,2,4) lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 8 every 6::4 using 1:2 with points pt 12 ps 0.45 lw 1.20 lc rgb '#CC79A7' notitle, \
     data index 9 using 1:2 with lines dt (18,8) lw 1.20 lc rgb '#E69F00' notitle, \
     data index 9 every 6::5 using 1:2 with points pt 2 ps 0.45 lw 1.20 lc rgb '#E69F00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."core-seconds a run" at screen 0.5399, 0.3668 center
set label ""."wins minus losses" at screen 0.0162, 0.6974 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."scatter (a reconstruction)" at screen 0.3107, 0.2815 left, \
     keyentry with linespoints pt 4 ps 0.45 dt (9,5) lw 1.20 lc rgb '#D55E00' title ""."sdp-memetic (a stand-in for HMA)" at screen 0.3107, 0.2231 left, \
     keyentry with linespoints pt 9 ps 0.45 dt (2,4) lw 1.68 lc rgb '#009E73' title ""."ddts" at screen 0.3107, 0.1647 left, \
     keyentry with linespoints pt 12 ps 0.45 dt (12,4,2,4) lw 1.20 lc rgb '#CC79A7' title ""."circut" at screen 0.3107, 0.1063 left, \
     keyentry with linespoints pt 2 ps 0.45 dt (18,8) lw 1.20 lc rgb '#E69F00' title ""."gw" at screen 0.3107, 0.0479 left
unset multiplot
unset output
