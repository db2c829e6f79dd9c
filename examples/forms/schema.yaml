# A three-item recall test, given at every visit.
ptid: { type: string, required: true }
visitnum: { type: integer, required: true, min: 1 }
visitdate: { type: string, required: true, formatting: date, max: current_date }
smoked:
  type: integer
  allowed: [0, 1]
  temporalrules:
    # Who has smoked cannot later never have.
    - previous: { smoked: { allowed: [1] } }
      current: { smoked: { allowed: [1] } }
      ignore_empty: smoked
smokeyears:
  type: integer
  nullable: true
  min: 0
  max: 90
  compatibility:
    - if: { smoked: { allowed: [1] } }
      then: { smokeyears: { nullable: false } }
      else: { smokeyears: { nullable: true, filled: false } }
word1: { type: integer, nullable: true, min: 1, max: 4 }
word2: { type: integer, nullable: true, min: 1, max: 4 }
word3: { type: integer, nullable: true, min: 1, max: 4 }
recall:
  type: integer
  nullable: true
  function:
    name: score_variables
    args:
      mode: correct
      scoring_key: { word1: 2, word2: 4, word3: 1 }
      logic:
        formula: { "==": [{ var: recall }, { var: __total_sum }] }
