"""One typed line, read into the fields of the form."""
