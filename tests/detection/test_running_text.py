"""Running text. An error stands between « and »; a line without them must stay silent."""

import re

import pytest

from sphinx_siunits import Settings, check, fix

from ..support import list_reported

LINES = """
The bus runs at «400kHz», or «1MHz» in fast mode.
A 7-«15V» supply, «3.3V»/«5V» logic and a «12V»-tolerant pin.
It gives «5V» «3A», or «15W».
It has RAM:«512KB» and Flash(«2MB»), at 24-bit/«48kHz».
Cortex-M4@«168MHz», with Vcc=«3.3V» and 0=«25mW».
Set the size to «1MB»::
The step is ×«0.01V».
Hold it for «30s», or keep «24h» of history for a «15d» retention.
A «10m» cable, «2.5m» up, weighs «250g».
Keep the temperature near «300K».
Each «512B» sector is cached.
It moves at «15m/s» over «20m2» for «10seconds».
It reads «10 MB per second», «25 degrees C», «4 sq. mm» and «5 k Ω».
Give it «12 VDC», «2 mVrms» or «30 psig».
The gain is «6db», and the fan turns at «3000 RPM».
Turn it by «90º», up to «15.5 °»S.
最大频率为«100KHz»以内。
It holds «10&nbsp;KHz» and «25&deg;C».
It is «30 in.» long.
The tire pressure is «32 PSI».
At «1e3Hz», 10^«6Hz», «25oC», «5Volts» and «9.8 m/sec2».
Fix M4x«12mm» and M3-«20mm» screws of ø«3mm» to the «200mm»x«300mm» bed.
Ein «12V»-Gerät, «30g»/人, 1 g/«2ml» and «3M» NaCl at «30<sup>o</sup>C».
It costs £100m, says subsection (1A), and 1975 l’emporte; see SP 800-90 A/B/C.
Take 1.5 oz (40 g) or 1 lb (500 g) of a 1 Gbit (128 MB) chip for 100 amp hours.
The time goes in 10s or even 100s of steps, says the Act 2019in \\vspace{5mm} full.
It runs at __«15KHz»__.
DC«12V» or AC«220V» for a «3mm»-LED, «20Ah» and «100NF».
They took time over 80s music, the '90s and the 68000s.
It needs Python 3.8m to build.
It takes DC«5V».
It calls 5mC and 5mCG in the reads.
It reaches «30km»\\
DC«12V»/ «180mA», says DC1MIL.
The heater gives 68 «000W».
Przy 5 V i 40 W ustaw 320x200 w pliku.
The timer is at 1F801100h+N*10h, with a delay.
With $«10 k\\Omega»$ there.
With $«615 \\mu W»$ and $I = «6 mA»$, but $2 \\mu m_e + 2\\mu g + 2mA$.
For the 24 V bed, cut a 2020 v-slot.
Inject «300nL» of «0.18g»/㎖.
A USB port «5V» supply.
It is *25 degrees Celsius*, and *motor 1 m2*.
A 404s storm, two 386s, the 60s and 70s, 10s of files, and 2s complement.
The low bits will be 1s if a button is down for some time.
A 4s or 6s battery, and a 5" quad (5s-6s).
The 3s orbital, the 3d shell and a 2d plot.
A 2300kv motor, a 900KV motor.
The tuner parses 5 PSI tables.
Family 16h and later take some time; write 80h to the register after a delay.
The widget has the id 1Ah, on the 82801EB bridge, a 7B model.
About 1K/sec of them, a 10K thermistor for temperature, 4K video.
Cores at 200Mh, 1Mps, the 3400cl switch, the 8000t tape, format 1t.
Set GPIO 0 amp; see Figure 3A for the current, and Table 2 SEC.
It has 12 ADC channels, 2 PF, 4 VF, 5 KMS keys, 3 NS records, 2 db servers and 2 RPM packages.
It serves 100 rps for 100 US dollars to 5m users, at 8 hours/day.
Sizes are in 1 KiB/MiB/GiB steps, 8 bits/pixel.
Alaska (55.34N, -160.5W) has little solar power.
Run it with --timeout 100ms or timeout=5ms, or call udelay(10us);
Open hugepages-2048kB, 5kg.txt, logs/100ms/run, www.example.org/a,5kg or x@scirocco-5v.de.
The LM1117-3.3V, the 7805MV, the DD-12864WO-4A and 1A-33-44-FE.
It won 3 v 2, and 5 in 10 agree; 0.5 V_max is the limit.
The 1º item, 2in1, and 30 kms^-1.
Let $F = 2mg$ and $\\frac{1}{2} mv^2$, $3 dB$ and $T_{10km}$ be, for $5 and $6.
""".strip().splitlines()


@pytest.mark.parametrize("line", LINES)
def test_line(line):
    source = re.sub("[«»]", "", line)
    assert list(dict.fromkeys(list_reported(source))) == re.findall("«(.*?)»", line)


@pytest.mark.parametrize(
    ("source", "safe", "unsafe"),
    [
        ("A 64KB buffer.", "A 64 KB buffer.", "A 64 KiB buffer."),
        ("A 64 KByte page.", "A 64 KByte page.", "A 64 KiB page."),
        ("A 10 mb/s link.", "A 10 mb/s link.", "A 10 Mb/s link."),
        ("A pressure of 500 mb.", "A pressure of 500 mb.", "A pressure of 500 mbar."),
        ("At 5 KM/H, 2 MB/S.", "At 5 km/h, 2 MB/s.", "At 5 km/h, 2 MB/s."),
        ("At 100mhz.", "At 100 mhz.", "At 100 MHz."),
        ("Wait 10uS.", "Wait 10 uS.", "Wait 10 us."),
        ("A conductance of 10uS.", "A conductance of 10 uS.", "A conductance of 10 uS."),
        ("Poll every 5m.", "Poll every 5m.", "Poll every 5 min."),
        ("It is 5m long.", "It is 5m long.", "It is 5 m long."),
        ("It melts at 140C.", "It melts at 140C.", "It melts at 140 °C."),
        ("Type “100ms” or '5ms'.", "Type “100ms” or '5ms'.", "Type “100 ms” or '5 ms'."),
        ("Walk 5 km (8 mi).", "Walk 5 km (8 mi).", "Walk 5 km (3.1 mi)."),
        ("# At 5ms", "# At 5ms", "# At 5 ms"),
        ("For 5 sec. or so.", "For 5 s or so.", "For 5 s or so."),
        ("For 5 sec. Then stop.", "For 5 s. Then stop.", "For 5 s. Then stop."),
    ],
)
def test_which_fixes_are_safe(source, safe, unsafe):
    assert (fix(source, "markdown"), fix(source, "markdown", unsafe=True)) == (safe, unsafe)


def test_allow_takes_words_and_phrases():
    source = "The NREL\n5MW turbine gives 5MW at 12 rpm."
    assert list_reported(source, allow=["NREL 5MW", "rpm"]) == ["5MW"]


def test_own_units_are_found():
    assert list_reported("Add 5mM of it.", units={"M": {"name": "molar", "prefixes": True}}) == [
        "5mM"
    ]


def test_switches_take_rule_names():
    source = "<!-- siunits: off abbreviation -->\n\n5sec\n\n% siunits: on\n\n"
    source += "6sec <!-- siunits: off --> 7sec"
    assert fix(source, "markdown") == source.replace("5sec", "5 sec").replace("6sec", "6 s")


def test_a_misspelt_rule_in_a_switch_is_reported():
    (found,) = check(".. siunits: off spaces\n", "rst")
    assert 'no rule is named "spaces"' in found.message


def test_the_stricter_profile():
    source = "At 1,500,000 m, 5 ppm, 7 dBm, 2 kWh, 10 % (m/m) and a 35-mm film."
    assert [found.rule for found in check(source, "text", Settings(profile="nist"))] == [
        "digit-grouping",
        "ratio-abbreviation",
        "level-reference",
        "joined-product",
        "ratio-abbreviation",
        "adjective-hyphen",
    ]


def test_among_durations_m_is_the_minute_and_w_no_watt():
    findings = check("It gives 5 W at 12 V in 5 s.\n\nNow 1h | 15m | 1d | 1w.", "markdown")
    assert [f.suggestion for f in findings if f.text[-1] in "mw"] == ["15 min"]
