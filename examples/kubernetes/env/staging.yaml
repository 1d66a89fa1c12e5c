host: shop.staging.example.com
tlsIssuer: letsencrypt-staging
replicas: 2
