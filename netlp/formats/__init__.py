"""Files: problems and answers, read and written."""
