"""Plain tools for text, which know no unit and no markup: characters, edits, offsets, pages."""
