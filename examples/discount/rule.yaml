# An order's discount, in percent.
if:
  - "===": [{ var: tier }, gold]
  - 15
  - ">": [{ var: total }, 100]
  - 5
  - 0
