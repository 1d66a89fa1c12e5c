# What all environments share. env/<name>.yaml and the workflow's inputs are layered on top.
registry: registry.example.com/shop
tag: '1.10'
logLevel: info

resources:
  requests: { cpu: 100m, memory: 128Mi }
  limits: { memory: 256Mi }

services:
  storefront:
    port: 3000
    path: /
    env:
      CATALOG_URL: http://catalog
      BANNER: 'Sale: 20% off "everything" #winter'
    settings:
      countries: ['NO', SE, DK]
      features: { reviews: true, wishList: false }
  catalog:
    port: 8080
    path: /api/catalog
    env:
      CACHE_SECONDS: 300
    settings:
      pageSize: 50
      skuPattern: '^\w{3}-\d+$'
  checkout:
    port: 8080
    path: /api/checkout
    resources:
      limits: { memory: 512Mi }
    env:
      CURRENCY: EUR
      RETRY_PAYMENTS: true
    settings:
      receiptFooter: |
        Thank you for your order.
        Questions? Write to help@example.com.
  mailer:
    # A worker: with no port it gets no Service and no route.
    env:
      DIGEST_AT: '07:30'
