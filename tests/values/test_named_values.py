"""Named values: |name| and {{ name }} in a role."""

import pickle

import pytest

from sphinx_siunits import QuantityError, Settings, check, fix, parse, render

from ..support import plain, siunits, soup

VALUES = {"vmax": "3.6 V", "bad": "10KHz", "adc": {"rate": 250e6, "gain": 1.125}}
SETTINGS = Settings(values=VALUES)


def get_error_message(text, values):
    """Return the message of the one unknown-value error that parsing the text raises."""
    with pytest.raises(QuantityError) as caught:
        parse(text, Settings(values=values))
    (finding,) = caught.value.findings
    assert (finding.rule, finding.text) == ("unknown-value", text[finding.start : finding.end])
    return finding.message


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("|adc.rate| Hz => auto", "250 MHz"),
        (r"\|vmax\|", "3.6 V"),
        (r"\qty{|adc.gain|}{\V}", "1.125 V"),
        ("|Z| = 50 Ohm", "|Z| = 50 Ω"),
        ("|vmax| || 10 pF", "3.6 V ∥ 10 pF"),
        (r"\qty{5}{{m}}", "5 m"),
    ],
)
def test_a_name_is_replaced_by_its_value(text, printed):
    expression = parse(text, SETTINGS)
    assert (plain(render(expression)), expression.findings) == (printed, ())


def test_a_number_is_not_ambiguous_where_the_marker_is_a_comma():
    settings = Settings(values=VALUES, decimal_marker=",")
    assert plain(render("|adc.gain| V", settings=settings)) == "1,125 V"
    assert render(1.125, settings=settings) == "1,125"


@pytest.mark.parametrize(
    ("text", "values", "message"),
    [
        ("0 V to |vmx|", VALUES, 'did you mean "vmax"?'),
        ("{{ adc }}", VALUES, '"adc" is a table; name one of its values, such as "adc.rate"'),
        ("|a|", {"a": "|b|", "b": "1 to |a|"}, "refers to itself: a -> b -> a"),
        ("|long|", {"long": "1" * 1001}, "is 1000 characters"),
        ("|v0|", {f"v{n}": f"|v{n + 1}| " * 9 for n in range(9)} | {"v9": 1}, "is 1000 characters"),
        ("|v0|", {f"v{n}": f"|v{n + 1}|" for n in range(5000)}, "one inside another"),
    ],
)
def test_a_name_without_a_value_is_explained(text, values, message):
    assert message in get_error_message(text, values)


@pytest.mark.parametrize("value", [True, [1, 2], "", None, float("nan")])
def test_a_bad_value_in_the_settings_is_named(value):
    with pytest.raises(ValueError, match=r'the value "a\.b" cannot be used'):
        Settings(values={"a": {"b": value}})


def test_settings_with_values_are_frozen_and_compared_by_content():
    assert pickle.loads(pickle.dumps(SETTINGS)) == Settings(values=VALUES)
    assert Settings(values=VALUES | {"vmax": "3.7 V"}) != SETTINGS


def test_a_fix_never_replaces_a_name():
    source = "{si}`|bad| to 20KHz`"
    assert fix(source, "markdown", SETTINGS, unsafe=True) == "{si}`|bad| to 20 kHz`"
    first = check(source, "markdown", SETTINGS)[0]
    assert (first.text, first.suggestion) == ("|bad|", None)
    assert first.message.startswith('in the value "bad", "10KHz"')


def test_a_value_cannot_inject_markup():
    settings = Settings(values={"x": "5 V <img src=x> & **a**"})
    assert soup(render("|x|", "html", settings)).select("img") == []


def test_the_checker_leaves_a_name_that_only_a_build_can_know():
    source = "It is :si:`|vmx|` and :si:`|own|`.\n\n.. |own| replace:: :si:`5 V`\n"
    assert check(source, "rst") == []
    assert [finding.text for finding in check(source, "rst", SETTINGS)] == ["|vmx|"]
    front_matter = "---\nmyst:\n  substitutions:\n    a:\n      b: 5 V\n---\n{si}`{{ a.b }}`\n"
    assert check(front_matter, "markdown", SETTINGS) == []


def test_the_command_reads_values_from_its_settings(tmp_path):
    (tmp_path / "siunits.toml").write_text('[values]\nvmax = "3.6 V"\n[values.adc]\nrate = 2.5e8\n')
    result = siunits("format", "|vmax| at {{ adc.rate }} Hz", cwd=tmp_path)
    assert plain(result.out) == "3.6 V at 250 000 000 Hz\n"
    result = siunits("render", "-", "--to", "unicode", stdin=b"{si}`|vmx|`", cwd=tmp_path)
    assert "unknown-value" in result.err


def test_sphinx_takes_the_setting_first_and_then_the_substitutions(project):
    project.configure(
        siunits_values={"vmax": "3.6 V"},
        rst_prolog=".. |vmin| replace:: :si:`1800 mV`",
        myst_enable_extensions=["substitution"],
        myst_substitutions={"adc": {"rate": 250000000}, "vmax": "9 V"},
    )
    project.write(
        "index.rst",
        """
        Up to :si:`|max load|`
        ======================

        :si:`|vmin| => V` to :si:`|vmax|`, and
        then :si:`|max lod|`, :si:`|slip|`.

        .. |max load| replace:: 4.7 kOhm
        .. |slip| replace:: 5 Kg
        .. toctree::

           page
        """,
    )
    project.write(
        "page.md",
        """
        ---
        myst:
          substitutions:
            gap: "{si}`5 um`"
        ---
        # Page

        {si}`{{ adc.rate }} Hz => auto`, {si}`|vmax|`, {si}`{{ gap }}`
        """,
    )
    build = project.build()
    printed = [plain(span.text) for span in build.body().select("span.si")]
    assert printed == ["4.7 kΩ", "1.8 V", "3.6 V", "|max lod|", "5 kg"]
    assert [plain(span.text) for span in build.body("page.html").select(".si")] == [
        "250 MHz",
        "3.6 V",
        "5 μm",
    ]
    assert build.warnings == [("index.rst", 5, "unknown-value"), ("index.rst", 5, "wrong-case")]
    assert 'did you mean "max load"' in build.log


@pytest.mark.parametrize("options", [(), ("-j", "2")])
def test_a_changed_value_rebuilds_the_pages_that_use_it(project, options):
    pages = [f"page{number}" for number in range(7)]  # enough for Sphinx to read in parallel
    project.write("index.rst", ".. toctree::\n\n" + "".join(f"   {page}\n" for page in pages))
    for page in pages:
        project.write(f"{page}.rst", "At :si:`|vmax|`\n===============\n")
    for volts in (3, 5):
        project.write("siunits.toml", f'values = {{ vmax = "{volts} V" }}')
        build = project.build("html", *options)
        assert plain(build.body("page6.html").select_one(".si").text) == f"{volts} V"
        assert f"At {volts} V" in plain(build.body().text)


def test_conf_py_may_hold_a_pint_quantity(project):
    with (project.folder / "conf.py").open("a") as conf:
        conf.write("import pint\nsiunits_values = {'r': 4700 * pint.UnitRegistry().ohm}\n")
    project.write("index.rst", ":si:`|r| => auto`")
    for _ in range(2):  # the second build loads the pickled settings
        build = project.build("html", "-W")
        assert (build.status, plain(build.body().text.strip())) == (0, "4.7 kΩ")
