"""Sphinx's settings. scripts/docs.sh builds the site."""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python"))

project = "wetmodes"
extensions = ["breathe", "myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

default_role = "code"
highlight_language = "text"
smartquotes = False
myst_heading_anchors = 3
toc_object_entries_show_parents = "hide"
maximum_signature_line_length = 90

autodoc_default_options = {
    "members": True,
    "undoc-members": True,
    "inherited-members": "BaseException,dict",
}
autodoc_member_order = "bysource"
autodoc_mock_imports = ["matplotlib", "pandas"]
napoleon_use_ivar = True

breathe_projects = {project: str(ROOT / "build/site-source/xml")}
breathe_default_project = project
breathe_default_members = ("members", "undoc-members")
breathe_show_include = False

html_theme = "furo"
html_title = "wetmodes"
html_copy_source = False
html_show_copyright = False
html_static_path = ["style.css"]
html_css_files = ["style.css"]
