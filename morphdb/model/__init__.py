"""The representation that every learner writes: values, spelling rules, the grammar and its description length."""
