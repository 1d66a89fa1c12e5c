host: shop.dev.example.com
logLevel: debug
services:
  storefront:
    settings:
      features: { wishList: true }
  # Null deletes what an earlier layer set, so dev sends no mail.
  mailer: null
