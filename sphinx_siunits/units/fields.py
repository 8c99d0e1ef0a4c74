"""The units that a field uses every day and the standards do not list. `rows` has the columns.

The masses of the Sun and the planets are the nominal GM of IAU 2015 B3 over CODATA's G.
"""

from .rows import rows

_LIFE_SCIENCES = """
symbol | name | kind | prefixes | common | definition | aliases | source
M        | molar                  | concentration | m μ n p f a | . m μ n p | mol L^-1 | | IUPAC
U        | unit(s)                | biological activity | M k m μ n | . k m |  |      | usage
IU       | international unit(s)  | biological activity | M k m μ | . m |      |      | UCUM
Eq, eq   | equivalent(s)          | equivalents   | m μ n | m        | base    |      | usage
Osm, osm | osmole(s)              | osmoles       | m μ   | m        | base    | Osmol osmol | usage
bp       | base pair(s)           | sequence      | k M G | . k M G  |         |      | usage
nt       |                        | sequence      |       |          |         |      | usage
CFU, cfu | colony-forming unit(s) | count         |       | .        |         |      | UCUM
PFU, pfu | plaque-forming unit(s) | count         |       |          |         |      | UCUM
HPF      | high-power field(s)    | view          |       |          |         |      | UCUM
LPF      | low-power field(s)     | view          |       |          |         |      | UCUM
MET      | metabolic equivalent(s) | exertion     |       |          |         |      | usage
bpm, BPM |                        | rate          |       |          |         |      | usage
HU       | Hounsfield unit(s)     | radiodensity  |       |          |         |      | usage
dpt      | diopter(s)             | optical power |       |          | m^-1    |      | UCUM
cmH₂O | centimeter(s) of water | pressure | | . | 98.0665 Pa | cmH2O cm_H2O | UCUM
mmH₂O    | millimeter(s) of water | pressure      |       | .        | 0.1 cmH₂O | mmH2O | UCUM
cmHg     | centimeter(s) of mercury | pressure    |       |          | 10 mmHg |      | UCUM
wt%, wt.% | percent by weight     | fraction      |       |          |         |      | usage
mol%, mol.% | mole percent        | fraction      |       |          |         |      | usage
vol%, vol.% | percent by volume   | fraction      |       |          |         |      | usage
at%, at.% | atomic percent        | fraction      |       |          |         |      | usage
debye>D | debye(s) | dipole moment | | | 1e-21 C m^2 s^-1 clight^-1 | | IUPAC
"""

_ASTRONOMY = """
symbol   | name              | kind   | prefixes | common   | definition | aliases | source
Jy       | jansky(s)         | spectral flux density | any | . m μ | 1e-26 W m^-2 Hz^-1 | | IAU
mas      | milliarcsecond(s) | angle  |       |          | 0.001 ″ | marcsec | IAU
μas      | microarcsecond(s) | angle  |       | .        | 1e-6 ″ | uas uarcsec | IAU
mag      | magnitude(s)      | level  | m μ   | m        |        |       | IAU
dex      | dex               | level  |       |          |        |       | usage
Sun      | solar unit(s)     | abundance |    |          |        |       | CDS
beam     | beam(s)           | beam   |       |          |        |       | FITS
Crab     | Crab(s)           | source flux | m    |          |        |       | CDS
pix      | pixel(s)          | pixels |       |          |        |       | CDS
ct       |                   | count  |       |          |        |       | CDS
count    | count(s)          | count  |       |          |        |       | FITS
photon>ph | photon(s)        | count  |       |          |        |       | FITS
ADU, adu | analog-to-digital unit(s) | count | |         |        |       | FITS
electron>e⁻ | electron(s)    | count  |       |          |        | e- e⁻ | usage
"""

_SUN_AND_PLANETS = """
symbol | name | kind | prefixes | common   | definition | ascii | aliases | source
M☉ | solar mass(es) | mass | k M G | | 1.98841e30 kg | Msun | M_sun Msol M_☉ solMass | IAU
R☉ | solar radi(us/i) | length | | | 6.957e8 m | Rsun | R_sun Rsol R_☉ solRad | IAU
L☉ | solar luminosit(y/ies) | power | | | 3.828e26 W | Lsun | L_sun Lsol L_☉ solLum | IAU
M⊕ | Earth mass(es) | mass | | | 5.97217e24 kg | Mearth | M_earth M_E M_⊕ Mgeo geoMass | IAU
R⊕ | Earth radi(us/i) | length | | | 6.3781e6 m | Rearth | R_earth R_E R_⊕ Rgeo geoRad | IAU
M_Jup | Jupiter mass(es) | mass | | | 1.898125e27 kg | Mjup | M_jup M_J MJup jupMass | IAU
R_Jup | Jupiter radi(us/i) | length | | | 7.1492e7 m | Rjup | R_jup R_J RJup jupRad | IAU
"""

_PARTICLE_PHYSICS = """
symbol      | name           | kind   | prefixes | common   | definition        | aliases | source
megabarn>Mb | megabarn(s)    | area   |       |          | 1e6 barn          | Mbarn | PDG
kilobarn>kb | kilobarn(s)    | area   |       |          | 1e3 barn          | kbarn | PDG
millibarn>mb | millibarn(s)  | area   |       |          | 1e-3 barn         | mbarn | PDG
μb          | microbarn(s)   | area   |       |          | 1e-6 barn         | ub ubarn | PDG
nb          | nanobarn(s)    | area   |       |          | 1e-9 barn         | nbarn | PDG
picobarn>pb | picobarn(s)    | area   |       |          | 1e-12 barn        | pbarn | PDG
pb          |                | area   |       |          |                   |       | usage
fb          | femtobarn(s)   | area   |       |          | 1e-15 barn        | fbarn | PDG
ab          | attobarn(s)    | area   |       |          | 1e-18 barn        | abarn | PDG
σ           | standard deviation(s) | significance | |   |                   | sigma | usage
clight>c    | speed of light | speed  |       |          | 299792458 m s^-1  |       | CODATA
elementarycharge>e | elementary charge(s) | charge | |   | 1.602176634e-19 C |       | CODATA
m_e         | electron mass(es) | mass |      |          | 9.1093837139e-31 kg |     | CODATA
a_0         | bohr(s)        | length |       |          | 5.29177210544e-11 m |     | CODATA
E_h         | hartree(s)     | energy | m μ   |          | 4.359744722206e-18 J |    | CODATA
Ry          | rydberg(s)     | energy | m     |          | 1/2 E_h           |       | CODATA
"""

_EARTH_SCIENCE = """
symbol | name | kind | prefixes | common   | definition | aliases | source
psu, PSU | practical salinity unit(s) | salinity | | | | | usage
dBZ | decibel(s) of reflectivity | level | | . | | | CF
DU | Dobson unit(s) | column amount | | | 446.2 μmol m^-2 | | CF
PVU | potential vorticity unit(s) | vorticity | | | 1e-6 K m^2 kg^-1 s^-1 | | CF
sverdrup>Sv | sverdrup(s) | flow | | | 1e6 m^3 s^-1 | | CF
degree_north>°N | degree(s) north | latitude | | | | degrees_north degree_N degrees_N | CF
degree_east>°E | degree(s) east | longitude | | | | degrees_east degree_E degrees_E | CF
ppmv | part(s) per million by volume | fraction | | . | 1e-6 | | CF
ppbv | part(s) per billion by volume | fraction | | . | 1e-9 | | CF
pptv | part(s) per trillion by volume | fraction | | . | 1e-12 | | CF
ppt | | fraction | | | | | usage
NTU | nephelometric turbidity unit(s) | turbidity | | | | | usage
g_n, g_0 | standard gravit(y/ies) | acceleration | m μ | | 9.80665 m s^-2 | | CODATA
"""

_ELECTRONICS = """
symbol | name | kind | prefixes | common | definition | source
Sa         | sample(s)                       | samples    | k M G T |          | base  | usage
sample>S   | sample(s)                       | samples    | k M G T |          | Sa    | usage
SPS, sps   | sample(s) per second            | sample rate | k M G  | k M G    | Sa s^-1 | usage
transfer>T | transfer(s)                     | transfers  | M G     |          |       | usage
LSB        | least significant bit(s)        | resolution |         | .        |       | usage
AWG        | American wire gauge             | wire size  |         | .        |       | usage
dBu        | decibel(s) unloaded             | level      |         | .        |       | usage
dBd        | decibel(s) relative to a dipole | level      |         | .        |       | usage
dBmV       | decibel-millivolt(s)            | level      |         | .        |       | usage
dBHz       | decibel-hertz                   | level      |         | .        |       | usage
dBsm       | decibel(s) relative to a square meter | level |        | .        |       | usage
LUFS       | loudness unit(s) relative to full scale | level |      | .        |       | usage
decade, dec | decade(s)                      | interval   |         |          |       | usage
octave, oct | octave(s)                      | interval   |         |          |       | usage
fps, FPS   |                                 | frame rate |         | .        |       | usage
pps        |                                 | rate       | k M G   |          |       | usage
dpi, DPI   | dot(s) per inch                 | resolution |         | .        | in^-1 | usage
ppi, PPI   | pixel(s) per inch               | resolution |         |          | in^-1 | usage
FLOP, flop | floating-point operation(s)     | operations | kilo up |          | base  | usage
FLOPS, flops, Flops | FLOPS | operation rate | kilo up | M G T P E | FLOP s^-1 | usage
FLOPs      |                                 | operations | kilo up |          |       | usage
IOPS, iops | input/output operation(s) per second | operation rate | k M | . k |       | usage
MIPS       | million instructions per second | operation rate |     |          |       | usage
"""

_TRADES = """
symbol | name           | kind   | prefixes | common   | definition | aliases | source
wk     | week(s)        | time   |       |          | 7 d      |      | UCUM
acre   | acre(s)        | area   |       |          | 43560 ft^2 |    | NIST HB 44
ft_US  | US survey f(oot/eet) | length |  |         | 1200/3937 m |   | NIST HB 44
fathom | fathom(s)      | length |       |          | 6 ft     |      | NIST HB 44
fl oz  | fluid ounce(s) | volume |       |          |          | floz | NIST HB 44
tbsp   | tablespoon(s)  | volume |       |          |          |      | NIST HB 44
tsp    | teaspoon(s)    | volume |       |          |          |      | NIST HB 44
oz t   | troy ounce(s)  | mass   |       |          | 480 gr   | ozt  | NIST HB 44
lb t   | troy pound(s)  | mass   |       |          | 5760 gr  |      | NIST HB 44
long ton | long ton(s)  | mass   |       |          | 2240 lb  |      | NIST HB 44
carat>ct | carat(s)     | mass   |       |          | 200 mg   |      | NIST HB 44
lbm    | pound(s)-mass  | mass   |       |          | lb       |      | usage
kip    | kip(s)         | force  |       |          | 1000 lbf |      | NIST SP 811
hp_M   | metric horsepower | power |     |          | 75 kgf m s^-1 |  | NIST SP 811
mpg    | mile(s) per gallon | fuel economy | |      |          |      | usage
"""

_DATASHEETS = """
symbol | name | kind | prefixes | common   | definition | aliases | source
dps | degree(s) per second | angular velocity | m | | ° s^-1 | | usage
rev | | revolutions | | | r | | usage
PPR, ppr | pulse(s) per revolution | encoder resolution | | | | | usage
CPR, cpr | | encoder resolution | | | | | usage
Δ°C | degree(s) Celsius of difference | temperature difference | | | K | | usage
Δ°F | degree(s) Fahrenheit of difference | temperature difference | | | °R | | usage
gf | gram(s)-force | force | | | 0.001 kgf | | UCUM
ozf | ounce(s)-force | force | | | 1/16 lbf | | NIST SP 811
με | microstrain | strain | | | 1e-6 | ustrain μstrain | usage
HRC | Rockwell C hardness | hardness | | | | | usage
HRB | Rockwell B hardness | hardness | | | | | usage
HV | | hardness | | | | | usage
HB, HBW | | hardness | | | | | usage
gsm, GSM | | grammage | | | g m^-2 | | usage
TPI, tpi | | pitch | | | in^-1 | | usage
sccm, SCCM | standard cubic centimeter(s) per minute | gas flow | | | | | usage
slm, SLM, slpm, SLPM | standard liter(s) per minute | gas flow | | | | | usage
scfm, SCFM | standard cubic f(oot/eet) per minute | gas flow | | | | | usage
lpm, LPM, Lpm | | flow | | | L min^-1 | | usage
gpm, GPM | | flow | | | | | usage
gph, GPH | | flow | | | | | usage
nit, nits | | luminance | | | cd m^-2 | | usage
lp | line pair(s) | line pairs | | | | | usage
TVL | television line(s) | resolution | | | | | usage
Mpx, Mpix, Mpixel | | pixels | | | | | usage
sq | | squares | | | | | usage
div, Div | | divisions | | | | | usage
ch, CH, Ch | | channels | | | | | usage
pcs | | pieces | | | | | usage
rdg | | reading | | | | | usage
UI | | unit interval | m | | | | usage
OPS | | operation rate | k M G T P | | | | usage
DMIPS | | operation rate | | | | | usage
MAC, MACs | | operations | k M G T | | | | usage
Sps | | sample rate | k M G | | Sa s^-1 | | usage
pts | | points | k M G | | | | usage
dBr | | level | | | | | usage
dBic | | level | | | | | usage
dBfs | | level | | | | | usage
dBC | C-weighted decibel(s) | level | | | | | usage
"""

_MONEY = """
symbol | name              | kind  | prefixes | common   | definition | source
$      |                   | money | k M   |          |       | usage
£      |                   | money | k M   |          |       | usage
¥      |                   | money |       |          |       | usage
¢      |                   | money |       |          |       | usage
EUR, € | euro(s)           | money | k M   |          |       | ISO 4217
USD    | US dollar(s)      | money | k M   |          |       | ISO 4217
GBP    | pound(s) sterling | money |       |          |       | ISO 4217
CHF    | Swiss franc(s)    | money |       |          |       | ISO 4217
JPY    | yen               | money |       |          |       | ISO 4217
CNY    | yuan              | money |       |          |       | ISO 4217
INR    | Indian rupee(s)   | money |       |          |       | ISO 4217
CAD    | Canadian dollar(s) | money |      |          |       | ISO 4217
AUD    | Australian dollar(s) | money |    |          |       | ISO 4217
"""

FIELDS = (
    *rows(_LIFE_SCIENCES, field="chemistry, biology and medicine"),
    *rows(_ASTRONOMY, _SUN_AND_PLANETS, field="astronomy"),
    *rows(_PARTICLE_PHYSICS, field="particle and atomic physics"),
    *rows(_EARTH_SCIENCE, field="earth science"),
    *rows(_ELECTRONICS, field="electronics and computing"),
    *rows(_TRADES, field="trades"),
    *rows(_DATASHEETS, field="instruments and manufacturing"),
    *rows(_MONEY, field="money"),
)
