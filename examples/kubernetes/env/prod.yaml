host: shop.example.com
tlsIssuer: letsencrypt
logLevel: warn
replicas: 3
resources:
  requests: { cpu: 500m }
services:
  storefront:
    replicas: 6
