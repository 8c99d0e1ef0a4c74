"""The names that Pint and astropy have for our units, where they differ from our names."""


def _read_table(table: str) -> dict[str, str]:
    """Return the definition, in our symbols, of each name before an equals sign."""
    rows = (row.split("=") for row in table.split(";"))
    return {name: definition.strip() for names, definition in rows for name in names.split()}


# The units to which either library reduces a size.
BASE_UNITS = _read_table("""
    meter m = m; gram = g; kilogram kg = kg; second s = s; ampere A = A; kelvin K = K;
    mole mol = mol; candela cd = cd; radian rad = rad; bit = b
""")

# A unit from this table is accepted only if its size agrees.
OTHER_NAMES = _read_table("""
    watt_hour = Wh; ampere_hour = Ah; volt_ampere = VA; bit = bit; turn cycle = r; thou = mil;
    force_pound = lbf; force_ounce = ozf; force_kilogram = kgf; force_gram = gf;
    revolutions_per_minute = r min^-1; revolutions_per_second = r s^-1;
    mile_per_hour = mi h^-1; kilometer_per_hour = km h^-1; kilometer_per_second = km s^-1;
    meter_per_second = m s^-1; foot_per_second = ft s^-1; meter_per_second_squared = m s^-2;
    pound_force_per_square_inch psi = lbf in^-2; kip_per_square_inch = klbf in^-2;
    square_inch = in^2; square_foot = ft^2; square_yard = yd^2; square_mile = mi^2;
    cubic_inch = in^3; cubic_foot = ft^3; cubic_yard = yd^3; cubic_centimeter = cm^3;
    foot_pound = ft lbf; reciprocal_centimeter = cm^-1; pixels_per_inch = ppi;
    millimeter_Hg = mmHg; centimeter_Hg = cmHg; inch_Hg = inHg; oil_barrel = bbl;
    degree_Rankine = °R; delta_degree_Celsius = Δ°C; delta_degree_Fahrenheit = Δ°F;
    standard_gravity = g_n; rads = rd; grade = gon; survey_foot = ft_US; lyr lightyear = ly
""")

# These have no size that could be compared: they have an offset, are a logarithm, count something,
# come in several sizes, or belong to the Gaussian system.
WITHOUT_SIZE = _read_table("""
    degree_Celsius deg_C Celsius = °C; degree_Fahrenheit deg_F Fahrenheit = °F;
    year annum = yr; month = mo; british_thermal_unit = Btu; baud = Bd;
    decibel = dB; decibelmilliwatt = dBm; decibelwatt = dBW; neper = Np; octave = octave;
    decade = decade; mag = mag; dex = dex; pixel = px; count = count; photon = photon;
    electron = electron; adu = adu; beam = beam; gauss = G; oersted = Oe; maxwell = Mx
""")
