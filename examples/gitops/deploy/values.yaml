name: shop
replicas: 1
image:
  repo: ghcr.io/org/shop
  tag: latest
settings:
  LOG_LEVEL: info
