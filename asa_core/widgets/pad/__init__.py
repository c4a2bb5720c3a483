"""Drawing a structure on a grid. The problem file is the record, and each gesture rewrites it."""
