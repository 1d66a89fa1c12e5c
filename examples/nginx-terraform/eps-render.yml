templates: templates
bindings:
  - values.yaml
  - upstreams=upstreams.csv
output: rendered/
