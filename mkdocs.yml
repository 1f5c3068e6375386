site_name: cQASM toolchain
strict: true
use_directory_urls: false
validation:
  omitted_files: warn
  anchors: warn
hooks: [scripts/site_links.py]
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
markdown_extensions:
  - toc: {permalink: true}
  - pymdownx.highlight
  - pymdownx.superfences
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            show_root_heading: true
            show_source: false
            show_bases: false
            show_labels: false
            show_attribute_values: false
            docstring_section_style: list
            heading_level: 3
            members_order: source
            filters: ["!^_", "!^details$"]
nav:
  - Home: index.md
  - Tutorials:
      - tutorial.md
      - experiments.md
      - qiskit.md
      - from-qx.md
      - from-stim.md
  - How-to guides:
      - devices.md
      - budget.md
      - shots.md
      - exact.md
      - variational.md
      - openqasm.md
      - openql.md
      - export.md
      - mpi.md
      - extending.md
  - Reference:
      - simulator.md
      - python.md
      - language.md
      - arithmetic.md
      - pragmas.md
      - instructions.md
      - noise.md
      - platforms.md
      - dialects.md
      - quark.md
      - qlang.md
      - limits.md
      - stability.md
      - changelog.md
  - Explanation:
      - timing.md
      - scaling.md
      - strategies.md
      - compiler.md
      - performance.md
      - architecture.md
