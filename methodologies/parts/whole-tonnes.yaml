# yaml-language-server: $schema=../schema.json
format: 2
kind: part
id: whole-tonnes
title: How tonnes become credits
crediting: {decimals: 6, carry_deficit: true}
rulings:
  whole_tonnes:
    reading: >-
      Each vintage is rounded to six decimals and then down to whole tonnes. A negative vintage earns nothing,
      and its whole tonnes are taken from the next. Fractions are never carried.
    reason: A credit is one tonne. Rounding down never over-issues, and the six decimals absorb float error.
    cited_with: [credits]
