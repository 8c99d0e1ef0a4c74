"""python -m sphinx_siunits"""

from .cli import main

main()
