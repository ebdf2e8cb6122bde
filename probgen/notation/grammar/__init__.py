"""The grammar, in layers: cursor, literals, expressions, functions, conditions, pieces, regions, lists, roots."""
