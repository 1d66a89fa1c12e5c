replicas: 4
settings:
  LOG_LEVEL: warn
