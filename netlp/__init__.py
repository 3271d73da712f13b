"""Network problems as linear programs: formulate, export, solve two ways, and prove the answer."""
