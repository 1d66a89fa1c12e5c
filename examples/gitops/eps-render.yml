templates: deploy/templates
bindings:
  - deploy/values.yaml
  - deploy/env/{environment}.yaml?
environments: [dev, staging, prod]
output: apps/shop/{environment}/
prune: true
