# rattler-build build --recipe recipe --channel conda-forge
context:
  version: "1.6.0"

recipe:
  name: sprayflamelet
  version: ${{ version }}

source:
  path: ..

outputs:
  # The library, the command, the plugin, the manual and the tutorials
  - package:
      name: sprayflamelet-openfoam
    build:
      skip: not linux
      script:
        - export SPRAYFLAMELET_CACHE=$SRC_DIR/cache CMAKE_PREFIX_PATH=$PREFIX
        - ./Allwmake -j "$CPU_COUNT" -s -prefix="$PREFIX"
    requirements:
      build: [gcc_linux-64 13.*, gxx_linux-64 13.*, sysroot_linux-64 2.17.*, cmake, make]
      # Built against the reference BLAS, it runs with any.
      host: [openfoam 2412.*, gsl, libcblas * *netlib, sundials 7.*, yaml, zlib]
      run: [openfoam 2412.*, gnuplot]
    tests:
      - script:
          - sprayflamelet solve
          - makeSprayFlameletTable -help
          - sprayFoam -lib libsprayFlamelet.so -listSwitches | grep 'sprayFlamelet<'

  # The Python package, which finds that library in its environment
  - package:
      name: sprayflamelet
    build:
      noarch: python
      script: python -m pip install --no-deps --no-build-isolation -Cwheel.cmake=false .
    requirements:
      host: [python 3.11.*, pip, scikit-build-core]
      run:
        - python >=3.10
        - numpy >=1.23
        - ${{ pin_subpackage("sprayflamelet-openfoam", exact=True) }}
    tests:
      - script:
          - python -c "import sprayflamelet; assert sprayflamelet.solve().TFlame > 1000"

about:
  summary: A spray-combustion subgrid model for OpenFOAM, with its flamelet tables in Python
  license: GPL-3.0-or-later
  license_file: LICENSE
