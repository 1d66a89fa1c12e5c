domain: shop.example.com
port: 8443
instance:
  type: m7g.large
  startup: echo "started in ${REGION}"
tags:
  team: shop
  cost-centre: '0420'
