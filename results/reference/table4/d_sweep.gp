# Restyle freely, then run: gnuplot d_sweep.gp
set encoding utf8
data = 'd_sweep.dat'

# For a screen
do for [kind in 'svg png'] {
if (kind eq 'svg') { set terminal svg size 1140,649 noenhanced font 'sans-serif,13' background 'white' }
if (kind eq 'png') { set terminal pngcairo size 1140,649 noenhanced font 'Sans,10' }
set output 'd_sweep.'.kind
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 1
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 1
set logscale x
unset label
set label ""."G16" at screen 0.1940, 0.9415 center
set margins at screen 0.0589, at screen 0.3290, at screen 0.5524, at screen 0.9240
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "0.5" 0.5, "1" 1, "2" 2, "4" 4)
set yrange [3043.73783142645:3052.06003860504]
set ytics offset 0.5,0 ("3044" 3044, "3046" 3046, "3048" 3048, "3050" 3050, "3052" 3052)
plot data index 0 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#D55E00' notitle
unset label
set label ""."G21" at screen 0.5219, 0.9415 center
set margins at screen 0.3868, at screen 0.6569, at screen 0.5524, at screen 0.9240
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "0.5" 0.5, "1" 1, "2" 2, "4" 4)
set yrange [921.0784:931.3816]
set ytics offset 0.5,0 ("922" 922, "924" 924, "926" 926, "928" 928, "930" 930)
plot data index 2 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 2 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 3 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#D55E00' notitle
unset label
set label ""."G32" at screen 0.8497, 0.9415 center
set margins at screen 0.7147, at screen 0.9848, at screen 0.5524, at screen 0.9240
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "0.5" 0.5, "1" 1, "2" 2, "4" 4)
set yrange [1390.23373178683:1405.98707484846]
set ytics offset 0.5,0 ("1392" 1392, "1394" 1394, "1396" 1396, "1398" 1398, "1400" 1400, "1402" 1402, "1404" 1404)
plot data index 4 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 4 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 5 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#D55E00' notitle
unset label
set label ""."G37" at screen 0.1940, 0.4990 center
set margins at screen 0.0589, at screen 0.3290, at screen 0.1099, at screen 0.4815
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "0.5" 0.5, "1" 1, "2" 2, "4" 4)
set yrange [7662.65083421808:7685.54804483777]
set ytics offset 0.5,0 ("7665" 7665, "7670" 7670, "7675" 7675, "7680" 7680, "7685" 7685)
plot data index 6 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 6 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 7 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#D55E00' notitle
unset label
set label ""."G52" at screen 0.5219, 0.4990 center
set margins at screen 0.3868, at screen 0.6569, at screen 0.1099, at screen 0.4815
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "0.5" 0.5, "1" 1, "2" 2, "4" 4)
set yrange [3839.09713751119:3850.41934086495]
set ytics offset 0.5,0 ("3840" 3840, "3842" 3842, "3844" 3844, "3846" 3846, "3848" 3848, "3850" 3850)
plot data index 8 using 1:2 with lines dt solid lw 2.00 lc rgb '#0072B2' notitle, \
     data index 8 using 1:2:3:4 with yerrorbars pt 7 ps 0.9 lw 2.00 lc rgb '#0072B2' notitle, \
     data index 9 using 1:2 with points pt 6 ps 1.35 lw 2 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."Table 4: the average cut against d" at screen 0.5000, 0.9815 center
set label ""."d / sqrt|V|" at screen 0.5219, 0.0585 center
set label ""."average cut" at screen 0.0082, 0.5175 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.9 dt solid lw 2.00 lc rgb '#0072B2' title ""."ours" at screen 0.4300, 0.0210 left, \
     keyentry with points pt 6 ps 1.35 lw 2 lc rgb '#D55E00' title ""."published" at screen 0.5468, 0.0210 left
unset multiplot
unset output
}
kind = 'pdf'

# For a manuscript, 88 mm wide
set terminal pdfcairo size 8.80cm,11.71cm noenhanced font 'Sans,12'
set output 'd_sweep.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set logscale x
unset label
set label ""."G16" at screen 0.3212, 0.9735 center
set margins at screen 0.1616, at screen 0.4808, at screen 0.7337, at screen 0.9530
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [3043.73783142645:3052.06003860504]
set ytics offset 0.5,0 ("3044" 3044, "3046" 3046, "3048" 3048, "3050" 3050, "3052" 3052)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G21" at screen 0.7987, 0.9735 center
set margins at screen 0.6392, at screen 0.9583, at screen 0.7337, at screen 0.9530
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [921.0784:931.3816]
set ytics offset 0.5,0 ("925" 925, "930" 930)
plot data index 2 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 2 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 3 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G32" at screen 0.3212, 0.6711 center
set margins at screen 0.1616, at screen 0.4808, at screen 0.4313, at screen 0.6506
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [1390.23373178683:1405.98707484846]
set ytics offset 0.5,0 ("1395" 1395, "1400" 1400, "1405" 1405)
plot data index 4 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 4 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 5 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G37" at screen 0.7987, 0.6711 center
set margins at screen 0.6392, at screen 0.9583, at screen 0.4313, at screen 0.6506
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [7662.65083421808:7685.54804483777]
set ytics offset 0.5,0 ("7665" 7665, "7670" 7670, "7675" 7675, "7680" 7680, "7685" 7685)
plot data index 6 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 6 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 7 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G52" at screen 0.3212, 0.3687 center
set margins at screen 0.1616, at screen 0.4808, at screen 0.1289, at screen 0.3482
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [3839.09713751119:3850.41934086495]
set ytics offset 0.5,0 ("3840" 3840, "3845" 3845, "3850" 3850)
plot data index 8 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 8 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 9 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."d / sqrt|V|" at screen 0.5600, 0.0687 center
set label ""."average cut" at screen 0.0224, 0.5416 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."ours" at screen 0.3081, 0.0247 left, \
     keyentry with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' title ""."published" at screen 0.6283, 0.0247 left
unset multiplot
unset output

# For a manuscript, 122 mm wide
set terminal pdfcairo size 12.20cm,8.17cm noenhanced font 'Sans,12'
set output 'd_sweep_wide.pdf'
reset
set multiplot
unset key
set pointintervalbox 0
set border 3 lc rgb '#555555' lw 0.6
set tics nomirror out scale 0.5,0 textcolor rgb '#000000'
set grid xtics ytics lc rgb '#dddddd' lt 1 lw 0.6
set logscale x
unset label
set label ""."G16" at screen 0.2207, 0.9620 center
set margins at screen 0.1166, at screen 0.3249, at screen 0.6183, at screen 0.9326
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [3043.73783142645:3052.06003860504]
set ytics offset 0.5,0 ("3044" 3044, "3046" 3046, "3048" 3048, "3050" 3050, "3052" 3052)
plot data index 0 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 0 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 1 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G21" at screen 0.5433, 0.9620 center
set margins at screen 0.4391, at screen 0.6474, at screen 0.6183, at screen 0.9326
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [921.0784:931.3816]
set ytics offset 0.5,0 ("925" 925, "930" 930)
plot data index 2 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 2 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 3 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G32" at screen 0.8658, 0.9620 center
set margins at screen 0.7617, at screen 0.9699, at screen 0.6183, at screen 0.9326
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [1390.23373178683:1405.98707484846]
set ytics offset 0.5,0 ("1395" 1395, "1400" 1400, "1405" 1405)
plot data index 4 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 4 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 5 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G37" at screen 0.2207, 0.5285 center
set margins at screen 0.1166, at screen 0.3249, at screen 0.1848, at screen 0.4991
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [7662.65083421808:7685.54804483777]
set ytics offset 0.5,0 ("7665" 7665, "7670" 7670, "7675" 7675, "7680" 7680, "7685" 7685)
plot data index 6 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 6 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 7 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
unset label
set label ""."G52" at screen 0.5433, 0.5285 center
set margins at screen 0.4391, at screen 0.6474, at screen 0.1848, at screen 0.4991
set xrange [0.2:5]
set xtics offset 0,0.2 ("0.25" 0.25, "1" 1, "2" 2, "4" 4)
set yrange [3839.09713751119:3850.41934086495]
set ytics offset 0.5,0 ("3840" 3840, "3845" 3845, "3850" 3850)
plot data index 8 using 1:2 with lines dt solid lw 1.20 lc rgb '#0072B2' notitle, \
     data index 8 using 1:2:3:4 with yerrorbars pt 7 ps 0.45 lw 1.20 lc rgb '#0072B2' notitle, \
     data index 9 using 1:2 with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' notitle
reset
unset border
unset tics
set key reverse Left samplen 3
set label ""."d / sqrt|V|" at screen 0.5433, 0.0984 center
set label ""."average cut" at screen 0.0162, 0.5596 center rotate by 90
plot [0:1] [0:1] 2 notitle, \
     keyentry with linespoints pt 7 ps 0.45 dt solid lw 1.20 lc rgb '#0072B2' title ""."ours" at screen 0.3615, 0.0354 left, \
     keyentry with points pt 6 ps 0.68 lw 1.2 lc rgb '#D55E00' title ""."published" at screen 0.5925, 0.0354 left
unset multiplot
unset output
