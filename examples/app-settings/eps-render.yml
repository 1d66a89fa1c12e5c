templates: templates
bindings: values.toml
secrets: [DB_PASSWORD, PAYMENT_KEY, SENTRY_DSN?]
output: rendered/
