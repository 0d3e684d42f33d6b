"""Copy the built `embed` folder into _static/, then run `sphinx-build . _build`."""

from pygments.lexers.special import TextLexer
from sphinx.highlighting import lexers

project = "Segscope in Sphinx"
html_static_path = ["_static"]
html_js_files = [("embed/segscope.js", {"type": "module"})]

# Sphinx warns of a language that it does not know.
lexers["segscope"] = TextLexer()
