# Whether an order ships free.
and:
  - in: [{ var: shipping.country }, [US]]
  - "!": { var: shipping.express }
  - all: [{ var: items }, { "<": [{ var: price }, 300] }]
