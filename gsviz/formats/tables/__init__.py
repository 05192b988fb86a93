"""Tables, from text or from a workbook: edge lists, matrices and vertex tables."""
