"""The sample of the manual's first page, as a project whose PDF is no larger than its text."""

extensions = ["sphinx_siunits"]
latex_documents = [("index", "sample.tex", "", "", "howto")]
latex_elements = {
    "geometry": r"\usepackage[paperwidth=64mm, paperheight=25mm, margin=1mm]{geometry}",
    "maketitle": "",
    "tableofcontents": r"\fancypagestyle{normal}{\fancyhf{}}\raggedright",
}
