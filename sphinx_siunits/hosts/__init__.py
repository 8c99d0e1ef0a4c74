"""The adapters that put quantities into Sphinx, docutils, markdown-it-py and Python-Markdown.

Each of those tools is called a host. No adapter is imported until it is used.
"""
