# `btcurves site` runs mkdocs with this file, on a scratch folder that holds docs/ as manual/ and the generated pages.
site_name: btcurves
site_description: Shimura curves over totally real fields, with the quotients of the Bruhat–Tits tree that uniformize them
strict: true

theme:
  name: null
  custom_dir: templates/theme

# No text index: the table and the jump box find curves.
plugins: []

nav:
  - Curves: curves/index.md
  - Fields: fields/index.md
  - Gallery: gallery/index.md
  - Completeness: completeness/index.md
  - Downloads: downloads/index.md
  # Keep this section last. A page that is absent is skipped, and one that is not listed is added at the end.
  - Manual:
      - manual/definitions.md
      - manual/labels.md
      - manual/reliability.md
      - manual/data-format.md
      - manual/citing.md
      - manual/tutorial.md
      - manual/command.md
      - manual/library.md
      - manual/tables.md
      - manual/website.md
      - manual/method.md
      - manual/performance.md

validation:
  nav:
    omitted_files: ignore
  links:
    anchors: warn
    absolute_links: warn
    unrecognized_links: warn

markdown_extensions:
  - toc:
      toc_depth: 2
      # The anchors that GitHub gives, so that a link in docs/ works in both places.
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
  - pymdownx.highlight
  - pymdownx.superfences
