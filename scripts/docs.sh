#!/usr/bin/env bash
# Builds the manual, with the C++ and Python references, into a searchable site in build/site.
# Any warning or dead link is an error.
set -euo pipefail
source "$(dirname "${BASH_SOURCE[0]}")/setup.sh"
cd "$root"

command -v doxygen >/dev/null || install_packages doxygen
python_environment docs

rm -rf build/site build/site-source
"$venv/bin/python" docs/site/gather.py build/site-source
doxygen docs/site/Doxyfile
"$venv/bin/sphinx-build" --quiet --fail-on-warning --conf-dir docs/site \
  --doctree-dir build/site-source/doctrees build/site-source/pages build/site
"$venv/bin/python" docs/site/check_links.py build/site

echo "Open $root/build/site/index.html"
