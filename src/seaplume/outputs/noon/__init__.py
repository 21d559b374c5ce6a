"""How noon reports were read, for `seaplume inspect` and the page, and the answers that mend it."""
