# The build tools from conda-forge, for a system that is not Debian. The C++20 compiler is the system's own.
#   micromamba create -f environment.yml && micromamba activate segscope     (or conda env create)
name: segscope
channels:
  - conda-forge
dependencies:
  - emscripten=4
  - cmake=4
  - ninja
  - ccache
  - nodejs>=22.12
  - cli11
  - zlib
  - font-ttf-dejavu
