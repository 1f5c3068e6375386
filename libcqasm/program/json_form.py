"""What the writer and the reader of a program's JSON form agree on."""

JSON_FORMAT = 1  # the document's "format" member, which changes if older readers would misread it
