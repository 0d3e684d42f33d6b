# Copy the built `embed` folder into docs/, then run `mkdocs build`.
site_name: Segscope in MkDocs
theme:
  name: mkdocs
  highlightjs: false
extra_javascript:
  - load-segscope.js
