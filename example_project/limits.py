"""The limits of the TS-310, as its test software would keep them. conf.py reads them."""

SUPPLY_VOLTS = {"min": 1.8, "typical": 3.3, "max": 3.6}
TEMPERATURE_CELSIUS = {"min": -40, "max": 125}
SLEEP_AMPERES = {"typical": 0.85e-6, "max": 1.5e-6}
CLOCK_HERTZ = 32768
MEMORY_BYTES = 131072
