# yaml-language-server: $schema=../../eps-render.schema.json
templates: templates
bindings:
  - values.yaml
  - env/{environment}.yaml
schema: values.schema.json
environments: [dev, staging, prod]
for-each: services
output: rendered/{environment}/
prune: true
