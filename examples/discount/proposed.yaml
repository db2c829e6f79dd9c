# As rule.yaml, with a higher threshold.
if:
  - "===": [{ var: tier }, gold]
  - 15
  - ">=": [{ var: total }, 150]
  - 5
  - 0
