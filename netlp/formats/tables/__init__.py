"""Reading tables: CSV, TSV and workbooks, and the four layouts that problems take in them."""
